package org.rifjena.diagnostic;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wording of a catalogue entry: what is wrong, and a way out. Both may hold numbered places for arguments. */
public record Template(Severity severity, String message, String hint) {
    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

    static String fill(String wording, Object... arguments) {
        return PLACE.matcher(wording)
                .replaceAll(
                        place -> Matcher.quoteReplacement(String.valueOf(arguments[Integer.parseInt(place.group(1))])));
    }
}
