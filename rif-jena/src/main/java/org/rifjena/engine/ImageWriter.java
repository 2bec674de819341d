package org.rifjena.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.TextDirection;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Local;
import org.rifjena.value.Numbers;

/** Writes numbers, texts and terms to a file, for an {@link ImageReader} of the same build. It ends with a checksum. */
public final class ImageWriter {
    static final int BUFFER_BYTES = 1 << 20;

    /** What a term is written as. */
    enum Form {
        IRI,
        BLANK,
        SMALL_INTEGER,
        STRING,
        TAGGED,
        TYPED,
        TRIPLE,
        EXACT,
        LOCAL,
        RELATION,
        COLUMN,
        /** Adds the next term to the parts, and is followed by another. */
        NEW_PART,
        PART,
        /** A shape, and the numbers of parts. */
        COMPOUND
    }

    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private final CRC32C checksum = new CRC32C();

    /** The compounds and their parts. Each is written once, since a term may share its parts at any depth. */
    private final Map<Node, Integer> parts = new HashMap<>();

    public ImageWriter(FileChannel file) {
        this.file = file;
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            checksum.update(buffer.flip());
            drain(buffer.rewind());
        }
        return buffer;
    }

    private void drain(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
        bytes.clear();
    }

    public void writeByte(byte value) throws IOException {
        room(1).put(value);
    }

    public void writeInt(int value) throws IOException {
        room(Integer.BYTES).putInt(value);
    }

    public void writeLong(long value) throws IOException {
        room(Long.BYTES).putLong(value);
    }

    /** In UTF-8; or with a negative length in UTF-16, which alone keeps half of a surrogate pair. */
    public void writeText(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length <= BUFFER_BYTES && new String(bytes, UTF_8).equals(text)) {
            writeInt(bytes.length);
            room(bytes.length).put(bytes);
        } else {
            writeInt(-text.length());
            for (int i = 0; i < text.length(); i++) {
                room(Character.BYTES).putChar(text.charAt(i));
            }
        }
    }

    private void writeTexts(List<String> texts) throws IOException {
        writeInt(texts.size());
        for (String text : texts) {
            writeText(text);
        }
    }

    @SuppressWarnings("EnumOrdinal") // The same build reads it.
    public void writeConstant(Enum<?> constant) throws IOException {
        writeByte((byte) constant.ordinal());
    }

    private void write(Form form, String... texts) throws IOException {
        writeConstant(form);
        for (String text : texts) {
            writeText(text);
        }
    }

    public void writeTerm(Node term) throws IOException {
        if (term instanceof Compound) {
            define(term);
            write(Form.PART);
            writeInt(requireNonNull(parts.get(term)));
        } else if (term.isURI()) {
            write(Form.IRI, term.getURI());
        } else if (term.isBlank()) {
            write(Form.BLANK, term.getBlankNodeLabel());
        } else if (term.isLiteral()) {
            writeLiteral(term);
        } else if (term.isTripleTerm()) {
            write(Form.TRIPLE);
            writeTerm(term.getTriple().getSubject());
            writeTerm(term.getTriple().getPredicate());
            writeTerm(term.getTriple().getObject());
        } else {
            writeOurs(term);
        }
    }

    private void writeLiteral(Node term) throws IOException {
        String text = term.getLiteralLexicalForm();
        if (Numbers.small(term) != Numbers.NOT_SMALL) {
            write(Form.SMALL_INTEGER);
            writeInt(Numbers.small(term));
        } else if (!term.getLiteralLanguage().isEmpty()) {
            TextDirection direction = term.getLiteralBaseDirection();
            write(Form.TAGGED, text, term.getLiteralLanguage(), direction == null ? "" : direction.direction());
        } else if (term.getLiteralDatatype().equals(XSDDatatype.XSDstring)) {
            write(Form.STRING, text);
        } else {
            write(Form.TYPED, text, term.getLiteralDatatypeURI());
        }
    }

    private void writeOurs(Node term) throws IOException {
        if (term instanceof ExactLiteral literal) {
            write(Form.EXACT);
            writeTerm(literal.get());
        } else if (term instanceof Local local) {
            write(Form.LOCAL, local.scope(), local.name());
        } else if (term instanceof Relation relation) {
            write(Form.RELATION);
            writeConstant(relation.role());
            writeTerm(relation.symbol());
            writeInt(relation.arity());
            writeTexts(relation.names());
        } else if (term instanceof SpellingRows.Column column) {
            write(Form.COLUMN);
            writeTerm(column.get().relation());
            writeTexts(column.get().positions().stream().map(String::valueOf).toList());
        } else {
            throw new NotSerializableException(term.getClass().getName());
        }
    }

    private void define(Node root) throws IOException {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node next = pending.element();
            int waiting = pending.size();
            if (next instanceof Compound compound) {
                compound.parts().stream()
                        .filter(part -> !parts.containsKey(part))
                        .forEach(pending::push);
            }
            if (pending.size() == waiting && !parts.containsKey(pending.pop())) {
                write(Form.NEW_PART);
                if (next instanceof Compound compound) {
                    writeCompound(compound);
                } else {
                    writeTerm(next);
                }
                parts.put(next, parts.size());
            }
        }
    }

    private void writeCompound(Compound compound) throws IOException {
        write(Form.COMPOUND);
        writeConstant(compound.shape().kind());
        writeInt(compound.shape().size());
        writeTexts(compound.shape().names());
        for (Node part : compound.parts()) {
            writeInt(requireNonNull(parts.get(part)));
        }
    }

    /** Adds the checksum, and returns once all is on the disk. */
    public void finish() throws IOException {
        room(BUFFER_BYTES);
        drain(buffer.putLong(checksum.getValue()).flip());
        file.force(true);
    }
}
