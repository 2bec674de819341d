package org.rifjena.spark;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.StringWriterI;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.lib.CharSpace;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFormatter;
import org.apache.jena.riot.out.NodeFormatterNT;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.value.Strings;

/** Triples as rows of three strings, each a term as N-Triples writes it. Blank nodes keep their labels. */
final class TripleRows {
    private static final List<String> NAMES = List.of("subject", "predicate", "object");
    private static final StructType COLUMNS = new StructType()
            .add(NAMES.get(0), DataTypes.StringType, false)
            .add(NAMES.get(1), DataTypes.StringType, false)
            .add(NAMES.get(2), DataTypes.StringType, false);
    private static final int ROWS_AT_ONCE = 10_000;
    /** A relative IRI is known by its getting this scheme. */
    private static final String RELATIVE = "rif-relative:";

    private static final String LABEL_START =
            "\\w\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D"
                    + "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\x{10000}-\\x{EFFFF}";
    private static final Pattern LABEL = Pattern.compile(
            "[" + LABEL_START + "][" + LABEL_START + "\\u00B7\\u0300-\\u036F\\u203F\\u2040.-]*+(?<!\\.)");

    private static final NodeFormatter FORMATTER = new NodeFormatterNT(CharSpace.UTF8) {
        @Override
        public void formatBNode(AWriter out, String label) {
            if (LABEL.matcher(label).matches()) {
                out.print("_:" + label);
            } else {
                super.formatBNode(out, label);
            }
        }
    };

    private TripleRows() {}

    static Dataset<Row> of(JavaRDD<Triple> triples, SparkSession session) {
        return session.createDataFrame(
                triples.map(
                        it -> RowFactory.create(text(it.getSubject()), text(it.getPredicate()), text(it.getObject()))),
                COLUMNS);
    }

    private static String text(Node term) {
        if (term.isURI() && isPlain(term.getURI(), '!')) {
            return "<" + term.getURI() + ">";
        } else if (Strings.isString(term) && isPlain(term.getLiteralLexicalForm(), ' ')) {
            return '"' + term.getLiteralLexicalForm() + '"';
        }
        StringWriterI out = new StringWriterI();
        FORMATTER.format(out, term);
        return out.toString();
    }

    /** Whether a text is sure to need no escape. */
    private static boolean isPlain(String text, char least) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < least || c > 'z' || c == '<' || c == '>' || c == '"' || c == '^' || c == '`' || c == '\\') {
                return false;
            }
        }
        return true;
    }

    /** The rows that may hold a blank node that an earlier run made for a list or a function term. */
    static Dataset<Row> withOwnBlanks(Dataset<Row> triples) {
        Dataset<Row> rows = triples.select(NAMES.get(0), NAMES.get(1), NAMES.get(2));
        return rows.filter(rows.col(NAMES.get(0))
                .startsWith("_:rif")
                .or(rows.col(NAMES.get(2)).startsWith("_:rif")));
    }

    /** The triples of some rows, in the default graph. */
    static JavaRDD<Quad> parse(Dataset<Row> triples) {
        for (String name : NAMES) {
            if (Stream.of(triples.schema().fields())
                    .noneMatch(field ->
                            field.name().equals(name) && field.dataType().equals(DataTypes.StringType))) {
                throw bad("it has no column " + name + " of strings");
            }
        }
        return triples.select(NAMES.get(0), NAMES.get(1), NAMES.get(2))
                .javaRDD()
                .mapPartitions(rows -> Iter.flatMap(rows, first -> {
                    List<Row> some = new ArrayList<>(List.of(first));
                    while (some.size() < ROWS_AT_ONCE && rows.hasNext()) {
                        some.add(rows.next());
                    }
                    return parse(some).iterator();
                }));
    }

    private static List<Quad> parse(List<Row> rows) {
        List<Quad> quads = new ArrayList<>();
        byte[] text = rows.stream()
                .map(TripleRows::line)
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        try {
            new DataReader(Locator.local())
                    .read(
                            Location.ofBytes("rows.nt", text, RELATIVE + "//rows/"),
                            "",
                            DataReader.triples(triple -> quads.add(Quad.create(Quad.defaultGraphIRI, triple))));
        } catch (RifException e) {
            Diagnostic error = e.diagnostics().get(0);
            throw bad(error.message() + " in the row "
                    + rows.get(Math.min(Math.max(error.span().line(), 1), rows.size()) - 1));
        }
        if (quads.size() != rows.size()) {
            throw bad("a row has more terms than three, or none");
        }
        return quads.stream()
                .map(quad -> Quad.create(quad.getGraph(), relabel(quad.asTriple())))
                .toList();
    }

    private static String line(Row row) {
        String line = row.mkString(" ");
        if (row.anyNull() || line.indexOf('\n') >= 0 || line.indexOf('\r') >= 0) {
            throw bad("there is a null or a line break in the row " + row);
        }
        return line + " .\n";
    }

    /** Takes off the letter that the reader puts before each label, and refuses a relative IRI. */
    private static Triple relabel(Triple triple) {
        return Triple.create(relabel(triple.getSubject()), relabel(triple.getPredicate()), relabel(triple.getObject()));
    }

    private static Node relabel(Node term) {
        if (term.isTripleTerm()) {
            return NodeFactory.createTripleTerm(relabel(term.getTriple()));
        }
        String iri = term.isURI() ? term.getURI() : term.isLiteral() ? term.getLiteralDatatypeURI() : "";
        if (iri.startsWith(RELATIVE)) {
            throw bad("the IRI that ends with " + iri.substring(iri.lastIndexOf('/') + 1) + " is relative");
        }
        return term.isBlank()
                ? NodeFactory.createBlankNode(term.getBlankNodeLabel().substring(1))
                : term;
    }

    private static RifException bad(String reason) {
        return new RifException(SparkCode.BAD_TRIPLE_ROW.at(Span.NONE, reason));
    }
}
