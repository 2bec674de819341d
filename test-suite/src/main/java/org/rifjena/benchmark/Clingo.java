package org.rifjena.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Puts a workload to clingo with short constants, and a relation for each predicate unless rules range over them. */
final class Clingo {
    /** The counterpart of {@link GeneratedNames#isCounted}. */
    private static final Pattern COUNTED = Pattern.compile("(?:[vw]_\\w+\\(d_\\w+|t\\(d_\\w+,\\w+),(?![wb]_).*");

    private Clingo() {}

    static ProcessBuilder command(Workload workload, int size, Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.print(workload.rules("lp"));
            workload.generate(size, triple -> out.println(fact(triple, workload.isSchemaDriven())));
        }
        return new ProcessBuilder("clingo", "--mode=gringo", "--text", file.toString());
    }

    /** The counted triples in clingo's output, which has the data too. */
    static long count(Path output) throws IOException {
        try (Stream<String> lines = Files.lines(output)) {
            return lines.filter(COUNTED.asMatchPredicate()).count();
        }
    }

    private static String fact(Triple triple, boolean oneRelation) {
        String subject = constant(triple.getSubject());
        String predicate = constant(triple.getPredicate());
        return (oneRelation ? "t(" + subject + "," + predicate : predicate + "(" + subject) + ","
                + constant(triple.getObject()) + ").";
    }

    private static String constant(Node node) {
        if (node.isBlank()) {
            return "b_" + node.getBlankNodeLabel().replaceAll("\\W", "");
        }
        if (node.isLiteral()) {
            String text = node.getLiteralLexicalForm();
            return node.getLiteralValue() instanceof Integer ? text : '"' + text + '"';
        }
        if (GeneratedNames.isIn(node, GeneratedNames.DATA)) {
            return "d_" + node.getURI().substring(GeneratedNames.DATA.length());
        }
        return (GeneratedNames.isIn(node, GeneratedNames.TERMS) ? "v_" : "w_") + node.getLocalName();
    }
}
