package org.rifjena.diagnostic;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wording of a catalogue entry: what is wrong, and a way out. Both may hold numbered places for arguments. */
record Template(Severity severity, String message, String hint) {
    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

    Diagnostic at(Code code, Span span, Object... arguments) {
        return new Diagnostic(code, severity, span, fill(message, arguments), fill(hint, arguments));
    }

    private static String fill(String wording, Object... arguments) {
        return PLACE.matcher(wording)
                .replaceAll(
                        place -> Matcher.quoteReplacement(String.valueOf(arguments[Integer.parseInt(place.group(1))])));
    }
}
