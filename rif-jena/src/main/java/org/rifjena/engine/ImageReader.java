package org.rifjena.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.engine.ImageWriter.Form;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Local;
import org.rifjena.value.Numbers;
import org.rifjena.value.Shape;

/** Reads what an {@link ImageWriter} wrote, in the same order. */
public final class ImageReader {
    private static final List<Form> FORMS = List.of(Form.values());

    private final FileChannel file;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(ImageWriter.BUFFER_BYTES).flip();
    private final List<Node> parts = new ArrayList<>();
    private final Map<Shape, Shape> shapes = new HashMap<>();

    /** It throws unless the file is whole, so that nothing of a damaged one is ever read. */
    public ImageReader(FileChannel file) throws IOException {
        this.file = file;
        long end = file.size() - Long.BYTES;
        if (end < 0 || checksum(file, end) != endsWith(end)) {
            throw new IOException("its checksum fails");
        }
        file.position(0);
    }

    private long endsWith(long position) throws IOException {
        file.position(position);
        return readLong();
    }

    /** The CRC of the first so many bytes of a file. */
    public static long checksum(FileChannel file, long length) throws IOException {
        CRC32C checksum = new CRC32C();
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(ImageWriter.BUFFER_BYTES, length));
        for (long at = 0; at < length; at += bytes.limit()) {
            if (file.read(bytes.clear().limit((int) Math.min(bytes.capacity(), length - at)), at) < 0) {
                throw new EOFException();
            }
            checksum.update(bytes.flip());
        }
        return checksum.getValue();
    }

    private ByteBuffer need(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            if (file.read(buffer.compact()) < 0) {
                throw new EOFException();
            }
            buffer.flip();
        }
        return buffer;
    }

    public byte readByte() throws IOException {
        return need(1).get();
    }

    public int readInt() throws IOException {
        return need(Integer.BYTES).getInt();
    }

    public long readLong() throws IOException {
        return need(Long.BYTES).getLong();
    }

    public int[] readInts(int count) throws IOException {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = readInt();
        }
        return values;
    }

    public String readText() throws IOException {
        int length = readInt();
        if (length >= 0) {
            int start = need(length).position();
            buffer.position(start + length);
            return new String(buffer.array(), start, length, UTF_8);
        }
        char[] units = new char[-length];
        for (int i = 0; i < units.length; i++) {
            units[i] = need(Character.BYTES).getChar();
        }
        return new String(units);
    }

    private List<String> readTexts() throws IOException {
        List<String> texts = new ArrayList<>();
        for (int count = readInt(); count > 0; count--) {
            texts.add(readText());
        }
        return texts;
    }

    public <E extends Enum<E>> E readConstant(E[] constants) throws IOException {
        return constants[readByte()];
    }

    public Node readTerm() throws IOException {
        Form form = FORMS.get(readByte());
        for (; form == Form.NEW_PART; form = FORMS.get(readByte())) {
            Node part = readTerm();
            parts.add(part);
        }
        return switch (form) {
            case IRI -> NodeFactory.createURI(readText());
            case BLANK -> NodeFactory.createBlankNode(readText());
            case SMALL_INTEGER -> Numbers.of(readInt());
            case STRING -> NodeFactory.createLiteralString(readText());
            case TAGGED -> tagged(readText(), readText(), readText());
            case TYPED ->
                NodeFactory.createLiteralDT(readText(), TypeMapper.getInstance().getSafeTypeByName(readText()));
            case TRIPLE -> NodeFactory.createTripleTerm(readTerm(), readTerm(), readTerm());
            case EXACT -> ExactLiteral.of(readTerm());
            case LOCAL -> new Local(readText(), readText());
            case RELATION -> new Relation(readConstant(Relation.Role.values()), readTerm(), readInt(), readTexts());
            case COLUMN ->
                new SpellingRows.Column(new SpellingRows.Place(
                        (Relation) readTerm(),
                        readTexts().stream().map(Integer::valueOf).toList()));
            case PART, NEW_PART -> parts.get(readInt());
            case COMPOUND -> readCompound();
        };
    }

    private static Node tagged(String text, String language, String direction) {
        return direction.isEmpty()
                ? NodeFactory.createLiteralLang(text, language)
                : NodeFactory.createLiteralDirLang(text, language, direction);
    }

    private Node readCompound() throws IOException {
        Shape shape = shapes.computeIfAbsent(
                new Shape(readConstant(Shape.Kind.values()), readInt(), readTexts()), same -> same);
        return new Compound(
                shape,
                Arrays.stream(readInts(shape.size())).mapToObj(parts::get).toList());
    }
}
