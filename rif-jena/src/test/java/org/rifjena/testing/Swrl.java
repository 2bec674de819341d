package org.rifjena.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the Turtle of a SWRL rule that is given as in Protégé. Predicates and arguments are Turtle already. */
public final class Swrl {
    private static final String PROLOGUE =
            "PREFIX swrl: <http://www.w3.org/2003/11/swrl#> PREFIX swrlb: <http://www.w3.org/2003/11/swrlb#>\n";
    private static final Pattern ATOM = Pattern.compile("(\\[.*]|[^(]+)\\((.*)\\)");
    private static final Pattern VARIABLE = Pattern.compile("\\?(\\w+)");

    private Swrl() {}

    public static String rule(String text) {
        String[] sides = text.split("->", -1);
        String rule = "[] a swrl:Imp ; swrl:body " + atoms(sides[0]) + " ; swrl:head " + atoms(sides[1]) + " . ";
        String declarations = VARIABLE.matcher(text)
                .results()
                .map(variable -> variable.group() + " a swrl:Variable . ")
                .collect(Collectors.joining());
        return PROLOGUE + VARIABLE.matcher(rule + declarations).replaceAll("<urn:variable:$1>");
    }

    private static String atoms(String side) {
        return Stream.of(side.split(" \\^ "))
                .filter(atom -> !atom.isBlank())
                .map(atom -> "[ a swrl:" + atom(atom.strip()) + " ]")
                .collect(Collectors.joining(" ", "(", ")"));
    }

    private static String atom(String text) {
        Matcher atom = ATOM.matcher(text);
        if (!atom.matches()) {
            throw new IllegalArgumentException(text);
        }
        String predicate = atom.group(1);
        String[] arguments = atom.group(2).split(", ");
        if (predicate.startsWith("swrlb:")) {
            return "BuiltinAtom ; swrl:builtin " + predicate + " ; swrl:arguments (" + String.join(" ", arguments)
                    + ")";
        }
        String first = " ; swrl:argument1 " + arguments[0];
        if (arguments.length == 1) {
            return (predicate.startsWith("xsd:")
                            ? "DataRangeAtom ; swrl:dataRange "
                            : "ClassAtom ; swrl:classPredicate ")
                    + predicate
                    + first;
        }
        String kind = switch (predicate) {
            case "sameAs" -> "SameIndividualAtom";
            case "differentFrom" -> "DifferentIndividualsAtom";
            default -> "IndividualPropertyAtom ; swrl:propertyPredicate " + predicate;
        };
        return kind + first + " ; swrl:argument2 " + arguments[1];
    }
}
