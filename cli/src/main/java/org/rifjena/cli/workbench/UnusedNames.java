package org.rifjena.cli.workbench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.FmtUtils;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.RifDataset;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Texts;

/** Finds the properties and classes of a SPARQL query that no triple has and no rule concludes, and what was meant. */
final class UnusedNames {
    private final RifDataset dataset;
    private final Source source;
    private final Query query;
    private final Set<Node> properties = new LinkedHashSet<>();
    private final Set<Node> classes = new LinkedHashSet<>();
    private final Instant deadline = Instant.now().plus(ResultTable.TRACING_TIME);

    UnusedNames(RifDataset dataset, Source source, Query query) {
        this.dataset = dataset;
        this.source = source;
        this.query = query;
    }

    /** @param foundNothing whether to warn even of a name that is like no other */
    List<Diagnostic> warnings(boolean foundNothing) {
        if (query.getQueryPattern() == null || !dataset.isReasoning()) {
            return List.of();
        }
        collect();
        properties.removeIf(name -> PropertyFunctionRegistry.get().manages(name.getURI()) || has(name, Node.ANY));
        classes.removeIf(name -> has(RDF.Nodes.type, name));
        List<Diagnostic> warnings = new ArrayList<>();
        if (!properties.isEmpty() || !classes.isEmpty()) {
            ConcludedNames concluded = new ConcludedNames(dataset.rulesInForce());
            properties.removeAll(concluded.properties);
            classes.removeAll(concluded.classes);
            if (!classes.isEmpty()) {
                Map<String, Node> known = known(concluded.classes, RDF.Nodes.type, Quad::getObject);
                classes.forEach(
                        name -> warning("class", name, known, foundNothing).ifPresent(warnings::add));
            }
            if (!properties.isEmpty()) {
                Map<String, Node> known = known(concluded.properties, Node.ANY, Quad::getPredicate);
                properties.forEach(
                        name -> warning("property", name, known, foundNothing).ifPresent(warnings::add));
            }
        }
        return warnings;
    }

    private void collect() {
        OpVisitorBase patterns = new OpVisitorBase() {
            @Override
            public void visit(OpBGP block) {
                block.getPattern().forEach(triple -> {
                    if (triple.getPredicate().equals(RDF.Nodes.type)
                            && triple.getObject().isURI()) {
                        classes.add(triple.getObject());
                    } else if (triple.getPredicate().isURI()) {
                        properties.add(triple.getPredicate());
                    }
                });
            }

            @Override
            public void visit(OpPath path) {
                collect(path.getTriplePath().getPath());
            }
        };
        Walker.walkSkipService(Algebra.compile(query), patterns, new ExprVisitorBase(), null, null);
    }

    private void collect(Path path) {
        if (path instanceof P_Path0 link) {
            properties.add(link.getNode());
        } else if (path instanceof P_Path1 one) {
            collect(one.getSubPath());
        } else if (path instanceof P_Path2 two) {
            collect(two.getLeft());
            collect(two.getRight());
        }
    }

    private boolean has(Node predicate, Node object) {
        return dataset.contains(Node.ANY, Node.ANY, predicate, object);
    }

    /** The names in use, by their local names. Of a large dataset, those that are met in time. */
    private Map<String, Node> known(Set<Node> concluded, Node predicate, Function<Quad, Node> part) {
        Set<Node> names = new LinkedHashSet<>(concluded);
        Iterator<Quad> quads = dataset.find(Node.ANY, Node.ANY, predicate, Node.ANY);
        try {
            while (quads.hasNext() && Instant.now().isBefore(deadline)) {
                names.add(part.apply(quads.next()));
            }
        } finally {
            Iter.close(quads);
        }
        Map<String, Node> byLocalName = new TreeMap<>();
        names.stream().filter(Node::isURI).forEach(name -> byLocalName.putIfAbsent(name.getLocalName(), name));
        return byLocalName;
    }

    private Optional<Diagnostic> warning(String kind, Node name, Map<String, Node> known, boolean foundNothing) {
        Optional<Node> meant = Optional.ofNullable(known.get(name.getLocalName()))
                .or(() -> Texts.nearest(name.getLocalName(), known.keySet()).map(known::get));
        if (meant.isEmpty() && !foundNothing) {
            return Optional.empty();
        }
        String hint = meant.map(near -> "did you mean " + text(near) + "?").orElse("check the name and its namespace");
        return Optional.of(QueryCode.UNUSED_NAME.at(place(name), kind, text(name), hint));
    }

    private String text(Node name) {
        return FmtUtils.stringForNode(name, query.getPrefixMapping());
    }

    /** ARQ keeps no places, so this is where the name is first written. */
    private Span place(Node name) {
        Pattern written =
                Pattern.compile(Pattern.quote(text(name)) + "(?![\\w-])|" + Pattern.quote("<" + name.getURI() + ">"));
        List<String> lines = source.text().lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            Matcher found = written.matcher(lines.get(line - 1));
            if (found.find()) {
                return new Span(source, line, found.start() + 1, line, found.end() + 1);
            }
        }
        return Span.whole(source);
    }
}
