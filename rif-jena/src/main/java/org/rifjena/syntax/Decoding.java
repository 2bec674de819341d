package org.rifjena.syntax;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;

/** Turns the bytes of a document into text: UTF-8 or UTF-16 with or without a mark, or what XML declares. */
final class Decoding {
    private static final int HEAD = 200;
    private static final Pattern DECLARATION =
            Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*+=\\s*+[\"']([A-Za-z][\\w.-]*+)");
    private static final Map<String, String> BINARY = Map.of(
            "\u001F\u008B",
            "a gzip file",
            "PK\u0003\u0004",
            "a zip or office file",
            "%PDF",
            "a PDF file",
            "{\\rtf",
            "an RTF file");

    private Decoding() {}

    /** The text, without a byte order mark. Bytes that are no text are refused, never replaced. */
    static String decode(byte[] bytes, String name) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
        BINARY.forEach((magic, what) -> {
            if (head.startsWith(magic)) {
                throw new RifException(SyntaxCode.NOT_TEXT.at(Span.at(Source.named(name), 1, 1), what));
            }
        });
        Charset charset = charset(head);
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()) + 1);
        CoderResult result = decoder.decode(ByteBuffer.wrap(bytes), text, true);
        String decoded = withoutMark(text.flip().toString());
        if (result.isError()) {
            List<String> lines = (decoded + "?").lines().toList();
            Source source = Source.of(name, withoutMark(new String(bytes, charset)));
            throw new RifException(SyntaxCode.RULES_ENCODING.at(
                    Span.at(source, lines.size(), lines.get(lines.size() - 1).length()), charset.name()));
        }
        return decoded;
    }

    static String withoutMark(String text) {
        int start = 0;
        while (text.startsWith("\uFEFF", start)) {
            start++;
        }
        return text.substring(start);
    }

    private static Charset charset(String head) {
        if (head.startsWith("\u00FF\u00FE\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32BE");
        }
        // Every syntax starts with an ASCII character, so without a mark its zero byte gives the order.
        if (head.startsWith("\u00FE\u00FF") || head.startsWith("\0")) {
            return StandardCharsets.UTF_16BE;
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("\0", 1)) {
            return StandardCharsets.UTF_16LE;
        }
        Matcher declaration = DECLARATION.matcher(head);
        if (declaration.lookingAt() && Charset.isSupported(declaration.group(1))) {
            Charset declared = Charset.forName(declaration.group(1));
            // The declaration was just read as ASCII, so one that names a wide encoding is out of date.
            if (new String(new byte[] {'<', '?'}, declared).equals("<?")
                    && !declared.equals(StandardCharsets.US_ASCII)) {
                return declared;
            }
        }
        return StandardCharsets.UTF_8;
    }
}
