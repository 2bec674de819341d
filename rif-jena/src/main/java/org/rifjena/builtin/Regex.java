package org.rifjena.builtin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import net.sf.saxon.functions.Replace;
import net.sf.saxon.regex.RECompiler;
import net.sf.saxon.regex.REFlags;
import net.sf.saxon.regex.REMatcher;
import net.sf.saxon.regex.REProgram;
import net.sf.saxon.regex.RESyntaxException;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import org.jspecify.annotations.Nullable;

/** A compiled XPath regular expression, run by Saxon. A match polls the engine, so a runaway one can be stopped. */
final class Regex {
    private static final int KEPT = 1_000;

    /** All threads ask for a rule's constant pattern at every call, so a hit takes no lock, and writes nothing. */
    private static final Map<Object, Optional<Regex>> COMPILED = new ConcurrentHashMap<>();

    private record Source(String pattern, String flags) {}

    private final REProgram program;

    /** Saxon takes a microsecond for a short text, and this a tenth of that. */
    private final @Nullable FlatRegex flat;

    private Regex(Source source) {
        this.program = program(source.pattern(), source.flags());
        this.flat = source.flags().chars().allMatch(flag -> flag == 'i' || flag == 's')
                ? FlatRegex.of(source.pattern(), atom -> test(atom, source.flags()))
                : null;
    }

    private static REProgram program(String pattern, String flags) {
        RECompiler compiler = new RECompiler();
        compiler.setFlags(new REFlags(flags, "XP30"));
        return withinStack(() -> compiler.compile(unicode(pattern)));
    }

    private static IntPredicate test(String atom, String flags) {
        if (atom.length() == 1 && !atom.equals(".") && flags.isEmpty()) {
            return c -> c == atom.charAt(0);
        }
        REProgram alone = program(atom, flags);
        return c -> new REMatcher(alone).match(unicode(Character.toString(c)), 0);
    }

    /** Null if the pattern or the flags are ill-formed. */
    static @Nullable Regex of(String pattern, String flags) {
        Object key = flags.isEmpty() ? pattern : new Source(pattern, flags);
        Optional<Regex> regex = COMPILED.get(key);
        if (regex == null) {
            if (COMPILED.size() >= KEPT) {
                COMPILED.clear();
            }
            regex = COMPILED.computeIfAbsent(key, absent -> compile(new Source(pattern, flags)));
        }
        return regex.orElse(null);
    }

    private static Optional<Regex> compile(Source source) {
        // After a semicolon, Saxon takes flags of its own.
        if (source.flags().contains(";")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Regex(source));
        } catch (RESyntaxException illFormed) {
            return Optional.empty();
        }
    }

    boolean occursIn(String text, CallContext context) {
        if (flat != null && FlatRegex.canSearch(text)) {
            return flat.occursIn(text);
        }
        return withinStack(() -> new REMatcher(program).match(new PolledText(unicode(text), context), 0));
    }

    /** Null if the replacement is ill-formed, or the pattern matches the empty string. */
    @Nullable
    String replace(String text, String replacement, boolean literal, CallContext context) {
        if ((!literal && Replace.checkReplacement(unicode(replacement)) != null) || occursIn("", context)) {
            return null;
        }
        long[] written = {0};
        return withinStack(() -> new REMatcher(program)
                .replaceWith(new PolledText(unicode(text), context), (match, groups) -> {
                    String piece = literal ? replacement : expand(replacement, match, groups);
                    written[0] += piece.length();
                    ValueLimits.checkCharacters(written[0]);
                    return unicode(piece);
                })
                .toString());
    }

    /** The parts of a text between matches; none if it is empty. Null if the pattern matches the empty string. */
    @Nullable
    List<String> split(String text, CallContext context) {
        if (occursIn("", context)) {
            return null;
        } else if (text.isEmpty()) {
            return List.of();
        }
        return withinStack(() -> new REMatcher(program).split(new PolledText(unicode(text), context))).stream()
                .map(UnicodeString::toString)
                .toList();
    }

    /** Fills in a well-formed replacement. A group's number takes as many digits as still name a group. */
    private static String expand(String replacement, UnicodeString match, UnicodeString[] groups) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < replacement.length()) {
            char c = replacement.charAt(at++);
            if (c != '$') {
                out.append(c == '\\' ? replacement.charAt(at++) : c);
                continue;
            }
            int group = replacement.charAt(at++) - '0';
            while (at < replacement.length() && isGroup(group, replacement.charAt(at), groups.length)) {
                group = group * 10 + replacement.charAt(at++) - '0';
            }
            out.append(group == 0 ? match : group <= groups.length ? groups[group - 1] : "");
            ValueLimits.checkCharacters(out.length());
        }
        return out.toString();
    }

    private static boolean isGroup(int tens, char digit, int groups) {
        return digit >= '0' && digit <= '9' && tens * 10 + digit - '0' <= groups;
    }

    private static UnicodeString unicode(String text) {
        return StringView.of(text).tidy();
    }

    /** Saxon recurses once for each level of nesting in a pattern, and has no bound of its own. */
    private static <T> T withinStack(Supplier<T> work) {
        try {
            return work.get();
        } catch (StackOverflowError tooDeep) {
            throw new ValueLimitException("a regular expression is nested too deeply");
        }
    }
}
