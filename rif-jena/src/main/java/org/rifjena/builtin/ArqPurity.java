package org.rifjena.builtin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.sparql.function.Function;

/** Which of ARQ's functions a rule may call: those whose answer depends on the arguments alone, and that only answer. */
final class ArqPurity {
    private static final String ARQ = "http://jena.apache.org/ARQ/function#";
    private static final String XPATH = "http://www.w3.org/2005/xpath-functions#";
    private static final String LEVIATHAN = "http://www.dotnetrdf.org/leviathan#";
    private static final List<String> LIBRARIES =
            List.of(ARQ, XPATH, LEVIATHAN, "http://jena.hpl.hp.com/ARQ/function#", "http://www.w3.org/ns/sparql#");
    private static final Pattern SCRIPT = Pattern.compile("http://jena\\.apache\\.org/ARQ/[^#]+Function#.*");

    /** For each reason, the local names and the class names of the functions that are refused for it. */
    private static final Map<String, Set<String>> IMPURE = Map.of(
            "it reads the clock; assert the current time as a fact instead",
            Set.of("now", "nowtz", "execTime", "current-dateTime", "current-date", "current-time"),
            "its answer is random, or differs from run to run",
            Set.of("rnd", "rand", "uuid", "struuid", "bnode"),
            "its answer depends on the machine's timezone",
            Set.of(
                    "timezone",
                    "implicit-timezone",
                    "system-timezone",
                    "FN_Timezone",
                    "FN_ImplicitTimezone",
                    "AFN_SystemTimezone"),
            "its answer depends on the machine's locale",
            Set.of("sprintf", "upper-case", "lower-case", "ucase", "lcase", "FN_StrUpperCase", "FN_StrLowerCase"),
            "it reads the settings of the process",
            Set.of("context", "version", "SystemVar"),
            "it has a side effect",
            Set.of("print", "wait"),
            "it calls whatever function its argument names",
            Set.of("eval", "apply", "FN_Apply"),
            "it would run a script",
            Set.of("ScriptFunction"));

    /** ARQ registers these only when a query first names them. */
    private static final Map<String, Set<String>> UNREGISTERED = Map.of(
            ARQ,
            words(
                    "date e evenInteger langeq localname max min namespace pi sha1sum sqrt strjoin strlen substr substring"),
            LEVIATHAN,
            words("cartesian cos cos1 cosec cosec1 cot cot1 cube degreesToRadians e ln log md5hash pow pythagoras"
                    + " radiansToDegrees reciprocal root sec sec1 sha256hash sin sin1 sq sqrt tan tan1 ten"));

    private ArqPurity() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    static Optional<String> refusal(String iri) {
        if (iri.startsWith("java:")) {
            return Optional.of("it would load a Java class");
        }
        if (SCRIPT.matcher(iri).matches()) {
            return reason("ScriptFunction");
        }
        // SPARQL's function of this name gives the timezone of its argument.
        return LIBRARIES.contains(namespace(iri)) && !iri.endsWith("/sparql#timezone")
                ? reason(localName(iri))
                : Optional.empty();
    }

    /** Catches one of ARQ's own functions that is registered under another IRI. */
    static Optional<String> refusal(Function function) {
        Class<?> type = function.getClass();
        return type.getName().startsWith("org.apache.jena.") ? reason(type.getSimpleName()) : Optional.empty();
    }

    static boolean isPureLibraryFunction(String iri) {
        return UNREGISTERED.getOrDefault(namespace(iri), Set.of()).contains(localName(iri));
    }

    /** With fewer arguments, these fall back on the machine's timezone or locale. */
    static int leastArity(String iri) {
        if (!LIBRARIES.contains(namespace(iri))) {
            return 0;
        }
        return localName(iri).startsWith("adjust-") ? 2 : localName(iri).equals("format-number") ? 3 : 0;
    }

    private static Optional<String> reason(String name) {
        return IMPURE.entrySet().stream()
                .filter(entry -> entry.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String namespace(String iri) {
        return iri.substring(0, iri.indexOf('#') + 1);
    }

    private static String localName(String iri) {
        return iri.substring(iri.indexOf('#') + 1);
    }
}
