package org.rifjena.spark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Local;
import org.rifjena.value.Shape;
import org.rifjena.value.Strings;

/**
 * Terms as the entries of the dictionary: a header, which {@link Numbering} fills, and then the term. Two terms are equal if, and only if,
 * those further words are. Parts come before their whole, and a compound that is shared is written once.
 */
final class TermCodec {
    /** Each level of a term is an entry with all the levels below it, so the cost of depth is quadratic. */
    static final int MAX_DEPTH = 5_000;

    static final int HEADER = 2;

    private enum Mark {
        END,
        IRI,
        BLANK,
        STRING,
        TAGGED,
        OF_XSD,
        TYPED,
        TRIPLE,
        EXACT,
        LOCAL,
        CELL,
        FUNCTION,
        RELATION,
        COLUMN,
        REPEAT
    }

    private static final List<Mark> MARKS = List.of(Mark.values());

    private TermCodec() {}

    /** The entry of a term, whose header is yet to be set. */
    static long[] encode(Node term) {
        Encoder encoder = new Encoder();
        encoder.term(term);
        encoder.mark(Mark.END);
        return encoder.words();
    }

    static Node decode(long[] entry) {
        return new Decoder(entry).term();
    }

    private static final class Encoder {
        private byte[] bytes = new byte[128];
        private int size = HEADER * Long.BYTES;

        long[] words() {
            long[] words = new long[(size + Long.BYTES - 1) / Long.BYTES];
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
            return words;
        }

        void term(Node term) {
            if (term.isURI()) {
                mark(Mark.IRI, term.getURI());
            } else if (term.isBlank()) {
                mark(Mark.BLANK, term.getBlankNodeLabel());
            } else if (term.isLiteral()) {
                literal(term);
            } else if (term.isTripleTerm()) {
                Triple triple = term.getTriple();
                List.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                        .forEach(this::term);
                mark(Mark.TRIPLE);
            } else if (term instanceof ExactLiteral exact) {
                term(exact.get());
                mark(Mark.EXACT);
            } else if (term instanceof Local local) {
                mark(Mark.LOCAL, local.scope(), local.name());
            } else if (term instanceof Compound compound) {
                compound(compound);
            } else if (term instanceof Relation relation) {
                term(relation.symbol());
                mark(Mark.RELATION, relation.role().name());
                number(relation.arity());
                texts(relation.names());
            } else {
                SpellingRows.Place place = ((SpellingRows.Column) term).get();
                term(place.relation());
                mark(Mark.COLUMN);
                texts(place.positions().stream().map(String::valueOf).toList());
            }
        }

        private void literal(Node literal) {
            String lexical = literal.getLiteralLexicalForm();
            String type = literal.getLiteralDatatypeURI();
            if (Strings.isString(literal)) {
                mark(Mark.STRING, lexical);
            } else if (!literal.getLiteralLanguage().isEmpty()) {
                mark(Mark.TAGGED, lexical, Strings.tag(literal));
            } else if (type.startsWith(Namespaces.XS)) {
                mark(Mark.OF_XSD, lexical, type.substring(Namespaces.XS.length()));
            } else {
                mark(Mark.TYPED, lexical, type);
            }
        }

        private void compound(Compound root) {
            record Visit(Compound whole, Iterator<Node> parts, int depth) {}
            Map<Node, Integer> written = new HashMap<>();
            Deque<Visit> path =
                    new ArrayDeque<>(List.of(new Visit(root, root.parts().iterator(), 1)));
            while (!path.isEmpty()) {
                Visit visit = path.element();
                if (!visit.parts().hasNext()) {
                    shape(path.pop().whole().shape());
                    written.put(visit.whole(), written.size());
                    continue;
                }
                Node part = visit.parts().next();
                Integer earlier = written.get(part);
                if (earlier != null) {
                    mark(Mark.REPEAT);
                    number(earlier);
                } else if (part instanceof Compound inner) {
                    boolean isTail = visit.whole().isList()
                            && inner.isList()
                            && !visit.parts().hasNext();
                    if (!isTail && visit.depth() == MAX_DEPTH) {
                        throw new ValueLimitException("on Spark a term may be nested " + MAX_DEPTH + " deep");
                    }
                    path.push(new Visit(inner, inner.parts().iterator(), visit.depth() + (isTail ? 0 : 1)));
                } else {
                    term(part);
                }
            }
        }

        private void shape(Shape shape) {
            if (shape.kind() == Shape.Kind.LIST) {
                mark(Mark.CELL);
            } else {
                mark(Mark.FUNCTION);
                number(shape.size());
                texts(shape.names());
            }
        }

        void mark(Mark mark, String... texts) {
            number(MARKS.indexOf(mark));
            for (String text : texts) {
                text(text);
            }
        }

        private void texts(List<String> texts) {
            number(texts.size());
            texts.forEach(this::text);
        }

        /** Text that is not ASCII goes by its characters, since UTF-8 would make all lone surrogates alike. */
        private void text(String text) {
            int bits = 0;
            for (int i = 0; i < text.length(); i++) {
                bits |= text.charAt(i);
            }
            number(2 * text.length() + (bits < 0x80 ? 0 : 1));
            if (bits < 0x80) {
                reserve(text.length());
                System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, size, text.length());
                size += text.length();
            } else {
                text.chars().forEach(this::number);
            }
        }

        /** Seven bits to a byte, of which the eighth says that more follow. */
        private void number(int value) {
            int rest = value;
            do {
                reserve(1);
                bytes[size++] = (byte) ((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
                rest >>>= 7;
            } while (rest > 0);
        }

        private void reserve(int more) {
            if (size + more > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, (size + more + Long.BYTES) & -Long.BYTES));
            }
        }
    }

    private static final class Decoder {
        private final byte[] bytes;
        private final List<Node> stack = new ArrayList<>();
        private final List<Node> compounds = new ArrayList<>();
        private int at = HEADER * Long.BYTES;

        Decoder(long[] words) {
            this.bytes = new byte[words.length * Long.BYTES];
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words);
        }

        Node term() {
            for (Mark mark = MARKS.get(number()); mark != Mark.END; mark = MARKS.get(number())) {
                stack.add(next(mark));
            }
            return pop();
        }

        private Node next(Mark mark) {
            return switch (mark) {
                case IRI -> NodeFactory.createURI(text());
                case BLANK -> NodeFactory.createBlankNode(text());
                case STRING -> Strings.of(text());
                case TAGGED -> tagged(text(), text().split("--", -1));
                case OF_XSD -> typed(text(), Namespaces.XS + text());
                case TYPED -> typed(text(), text());
                case TRIPLE -> {
                    List<Node> parts = pop(3);
                    yield NodeFactory.createTripleTerm(parts.get(0), parts.get(1), parts.get(2));
                }
                case EXACT -> ExactLiteral.of(pop());
                case LOCAL -> new Local(text(), text());
                case CELL -> compound(Shape.CELL);
                case FUNCTION -> compound(new Shape(Shape.Kind.FUNCTION, number(), texts()));
                case RELATION -> new Relation(Relation.Role.valueOf(text()), pop(), number(), texts());
                case COLUMN ->
                    new SpellingRows.Column(new SpellingRows.Place(
                            (Relation) pop(),
                            texts().stream().map(Integer::valueOf).toList()));
                case REPEAT -> compounds.get(number());
                case END -> throw new IllegalArgumentException("the end is no term");
            };
        }

        private static Node tagged(String text, String[] tag) {
            return tag.length == 1
                    ? NodeFactory.createLiteralLang(text, tag[0])
                    : NodeFactory.createLiteralDirLang(text, tag[0], tag[1]);
        }

        private static Node typed(String lexical, String type) {
            return NodeFactory.createLiteralDT(lexical, TypeMapper.getInstance().getSafeTypeByName(type));
        }

        private Node compound(Shape shape) {
            Node compound = new Compound(shape, pop(shape.size()));
            compounds.add(compound);
            return compound;
        }

        private Node pop() {
            return stack.remove(stack.size() - 1);
        }

        private List<Node> pop(int count) {
            List<Node> top = stack.subList(stack.size() - count, stack.size());
            List<Node> parts = List.copyOf(top);
            top.clear();
            return parts;
        }

        private List<String> texts() {
            return Stream.generate(this::text).limit(number()).toList();
        }

        private String text() {
            int header = number();
            if (header % 2 == 0) {
                at += header / 2;
                return new String(bytes, at - header / 2, header / 2, StandardCharsets.ISO_8859_1);
            }
            char[] characters = new char[header / 2];
            for (int i = 0; i < characters.length; i++) {
                characters[i] = (char) number();
            }
            return new String(characters);
        }

        private int number() {
            int value = 0;
            for (int shift = 0; ; shift += 7) {
                int bits = bytes[at++];
                value |= (bits & 0x7F) << shift;
                if ((bits & 0x80) == 0) {
                    return value;
                }
            }
        }
    }
}
