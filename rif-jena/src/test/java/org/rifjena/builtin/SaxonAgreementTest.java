package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.ItemTypeFactory;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.DateTimeValue;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.rifjena.value.Datatype;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;

/** What is computed without Saxon, against Saxon's XPath processor, on seeded random arguments. */
class SaxonAgreementTest {
    private static final Processor SAXON = new Processor(false);
    private static final Map<String, String> COMPARISONS = Map.of(
            "equal", "eq",
            "not-equal", "ne",
            "less-than", "lt",
            "less-than-or-equal", "le",
            "greater-than", "gt",
            "greater-than-or-equal", "ge");
    private static final long[] EDGES = {
        0, Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, 1L << 32, 3_037_000_500L, 1L << 53
    };

    private final Random random = new Random(20_130_205);
    private final Map<String, XPathSelector> compiled = new HashMap<>();
    private final List<String> differences = new ArrayList<>();
    private int values;

    @AfterEach
    void nothingDiffers() {
        assertThat(differences).isEmpty();
        assertThat(values).isGreaterThan(1_000);
    }

    @Test
    void arithmetic() {
        Map.of("add", "+", "subtract", "-", "multiply", "*", "divide", "div", "integer-divide", "idiv", "mod", "mod")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(operator -> {
                    String name = "func:numeric-" + operator.getKey();
                    String xpath = "$a " + operator.getValue() + " $b";
                    agree(1_500, name, xpath, List.of(this::integer, this::integer));
                    agree(1_500, name, xpath, List.of(this::number, this::number));
                });
    }

    @Test
    void comparisonsOfNumbers() {
        compare("numeric", this::number);
        compare("numeric", this::integer);
    }

    @Test
    void datesAndTimes() {
        for (Datatype type : List.of(Datatype.DATE_TIME, Datatype.DATE, Datatype.TIME)) {
            String name = type.localName();
            Supplier<Node> moment = () -> moment(type);
            compare(name, moment);
            agree(300, "func:subtract-" + name + "s", "$a - $b", List.of(moment, moment));
            agree(300, "func:add-dayTimeDuration-to-" + name, "$a + $b", List.of(moment, this::seconds));
            agree(300, "func:subtract-dayTimeDuration-from-" + name, "$a - $b", List.of(moment, this::seconds));
            if (type != Datatype.TIME) {
                agree(300, "func:add-yearMonthDuration-to-" + name, "$a + $b", List.of(moment, this::months));
            }
        }
        for (String part : List.of("year", "month", "day", "hours", "minutes", "seconds", "timezone")) {
            agree(
                    100,
                    "func:" + part + "-from-dateTime",
                    part + "-from-dateTime($a)",
                    List.of(() -> moment(Datatype.DATE_TIME)));
        }
    }

    @Test
    void durations() {
        for (String part : List.of("years", "months", "days", "hours", "minutes", "seconds")) {
            agree(100, "func:" + part + "-from-duration", part + "-from-duration($a)", List.of(this::seconds));
            agree(100, "func:" + part + "-from-duration", part + "-from-duration($a)", List.of(this::months));
        }
        Supplier<Node> quarters = () -> Numbers.of(BigDecimal.valueOf((random.nextInt(41) - 20) * 25L, 2));
        agree(300, "func:multiply-yearMonthDuration", "$a * $b", List.of(this::months, quarters));
        agree(300, "func:multiply-dayTimeDuration", "$a * $b", List.of(this::seconds, quarters));
        agree(300, "func:divide-yearMonthDuration", "$a div $b", List.of(this::months, quarters));
        agree(300, "func:add-dayTimeDurations", "$a + $b", List.of(this::seconds, this::seconds));
    }

    @Test
    void strings() {
        for (String name : List.of("compare", "substring-before", "substring-after", "concat")) {
            agree(400, "func:" + name, name + "($a, $b)", List.of(this::string, this::string));
        }
        for (String name : List.of("contains", "starts-with", "ends-with")) {
            agree(400, "pred:" + name, name + "($a, $b)", List.of(this::string, this::string));
        }
        for (String name : List.of("string-length", "upper-case", "lower-case", "escape-html-uri")) {
            agree(200, "func:" + name, name + "($a)", List.of(this::string));
        }
        Supplier<Node> position =
                () -> Calls.term(pick("-1", "0", "1", "2", "1.5", "2.49", "-0.5", "3", "1e0", "1e30"));
        // XPath's definition of substring: Saxon's own function overflows at 1e30, and rounds too late.
        String substring = "codepoints-to-string(string-to-codepoints($a)"
                + "[position() >= round($b) and position() < round($b) + round($c)])";
        agree(500, "func:substring", substring, List.of(this::string, position, position));
        Supplier<Node> pattern = () -> Strings.of(pick("a", "(a)|(b)", "(.)(.)", "a*", "^.", "[", "\\p{Lu}+"));
        Supplier<Node> replacement = () -> Strings.of(pick("", "$1", "<$0$2>", "$12", "$9", "\\$", "$", "\\"));
        agree(500, "func:replace", "replace($a, $b, $c)", List.of(this::string, pattern, replacement));
    }

    @Test
    void patternsWithoutGroups() {
        Supplier<Node> pattern = () -> {
            StringBuilder text = new StringBuilder(pick("", "^"));
            for (int atom = random.nextInt(4); atom > 0; atom--) {
                text.append(pick(
                                "a",
                                "a",
                                "b",
                                "A",
                                ".",
                                "[ab]",
                                "[^a]",
                                "[a-c-[b]]",
                                "\\.",
                                "\\d",
                                "\\p{Lu}",
                                "é",
                                " "))
                        .append(pick("", "", "*", "+", "?", "*?", "{2}", "{0}", "{0,}", "{2,}", "{1,2}", "{0,70}"));
            }
            return Strings.of(text + pick("", "$"));
        };
        Supplier<Node> text =
                () -> Strings.of(Stream.generate(() -> pick("a", "a", "a", "b", "b", "A", ".", "1", " ", "\n"))
                        .limit(random.nextInt(5))
                        .collect(Collectors.joining()));
        Supplier<Node> flags = () -> Strings.of(pick("", "", "", "i", "s", "m", "x", "q"));
        agree(20_000, "pred:matches", "matches($a, $b, $c)", List.of(text, pattern, flags));
    }

    @Test
    void casts() {
        for (Datatype type : Datatype.values()) {
            if (type.prefixedName().startsWith("xs:") && type != Datatype.DATE_TIME_STAMP) {
                String xpath = type.prefixedName() + "($a)";
                agree(100, type.prefixedName(), xpath, List.of(this::number));
                agree(20, type.prefixedName(), xpath, List.of(() -> moment(Datatype.DATE_TIME)));
                agree(
                        40,
                        type.prefixedName(),
                        xpath,
                        List.of(() -> Strings.of(pick(" 1\n", "a  b", "-0", "1.", "0a", "", "P1D"))));
            }
        }
    }

    private void compare(String prefix, Supplier<Node> operand) {
        COMPARISONS.keySet().stream()
                .sorted()
                .forEach(name -> agree(
                        400,
                        "pred:" + prefix + "-" + name,
                        "$a " + COMPARISONS.get(name) + " $b",
                        List.of(operand, operand)));
    }

    private void agree(int times, String builtin, String xpath, List<Supplier<Node>> operands) {
        for (int i = 0; i < times; i++) {
            Node[] arguments = operands.stream().map(Supplier::get).toArray(Node[]::new);
            Node ours = new Calls().value(builtin, arguments);
            Node theirs = saxon(xpath, arguments);
            values += theirs == null ? 0 : 1;
            if (!Objects.equals(ours, theirs) && !isSameQuotient(builtin, ours, theirs)) {
                differences.add(builtin + List.of(arguments) + " = " + ours + ", but Saxon says " + theirs);
            }
        }
    }

    /** XPath leaves open how many places a quotient has beyond 18, and Saxon's choice varies with the operands. */
    private static boolean isSameQuotient(String builtin, @Nullable Node ours, @Nullable Node theirs) {
        return builtin.equals("func:numeric-divide")
                && ours != null
                && theirs != null
                && Datatype.DECIMAL.holds(ours)
                && Datatype.DECIMAL.holds(theirs)
                && decimal(ours)
                                .subtract(decimal(theirs))
                                .setScale(18, RoundingMode.HALF_DOWN)
                                .signum()
                        == 0;
    }

    private static BigDecimal decimal(Node number) {
        return new BigDecimal(number.getLiteralLexicalForm());
    }

    private @Nullable Node saxon(String xpath, Node[] arguments) {
        XPathSelector selector = compiled.computeIfAbsent(xpath, SaxonAgreementTest::compile);
        try {
            for (int i = 0; i < arguments.length; i++) {
                ItemType type = new ItemTypeFactory(SAXON)
                        .getAtomicType(new QName(
                                "http://www.w3.org/2001/XMLSchema",
                                arguments[i].getLiteralDatatypeURI().replace(Datatype.Namespace.XS, "")));
                selector.setVariable(
                        new QName("abc".substring(i, i + 1)),
                        new XdmAtomicValue(arguments[i].getLiteralLexicalForm(), type));
            }
            return selector.evaluateSingle() instanceof XdmAtomicValue result
                    ? Objects.requireNonNull(Datatype.of(
                                    Datatype.Namespace.XS + result.getTypeName().getLocalName()))
                            .parse(result.getStringValue())
                    : null;
        } catch (SaxonApiException raisesAnError) {
            return null;
        }
    }

    private static XPathSelector compile(String xpath) {
        XPathCompiler compiler = SAXON.newXPathCompiler();
        compiler.setAllowUndeclaredVariables(true);
        try {
            XPathSelector selector = compiler.compile(xpath).load();
            // The implicit timezone is that of the current time.
            selector.getUnderlyingXPathContext()
                    .getXPathContextObject()
                    .getController()
                    .setCurrentDateTime(DateTimeValue.EPOCH);
            return selector;
        } catch (SaxonApiException | XPathException e) {
            throw new AssertionError(xpath, e);
        }
    }

    private Node integer() {
        long near =
                random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong() >> random.nextInt(64);
        return Numbers.of(BigInteger.valueOf(near).add(BigInteger.valueOf(random.nextInt(5) - 2)));
    }

    private Node number() {
        String digits = BigDecimal.valueOf(random.nextInt(2_000_001) - 1_000_000, random.nextInt(7))
                .toPlainString();
        String floating = random.nextInt(6) == 0 ? pick("0", "-0", "INF", "-INF", "NaN", "0.1", "1") : digits;
        return switch (random.nextInt(5)) {
            case 0 -> Numbers.of(random.nextInt(7) - 3);
            case 1 -> Calls.term('"' + floating + "\"^^xs:double");
            case 2 -> Calls.term('"' + floating + "\"^^xs:float");
            default -> Calls.term(digits);
        };
    }

    private Node moment(Datatype type) {
        String day = pick(
                "2000-02-28",
                "2000-02-29",
                "2000-03-01",
                "1999-12-31",
                "2000-01-01",
                "1900-01-31",
                "12000-01-01",
                "0200-03-31");
        String clock = random.nextInt(10) == 0
                ? "24:00:00"
                : String.format(
                        Locale.ROOT,
                        "%02d:%s:00%s",
                        random.nextInt(24),
                        pick("00", "30"),
                        pick("", "", ".5", ".05", ".123456"));
        String lexical = type == Datatype.DATE ? day : type == Datatype.TIME ? clock : day + "T" + clock;
        return Objects.requireNonNull(
                type.parse(lexical + pick("", "Z", "+14:00", "-10:00", "+05:30", "-00:30", "+01:00")));
    }

    private Node seconds() {
        return Calls.term('"' + pick("", "-") + "P" + random.nextInt(400) + "DT" + random.nextInt(100_000)
                + pick("", ".25") + "S\"^^xs:dayTimeDuration");
    }

    private Node months() {
        return Calls.term('"' + pick("", "-") + "P" + random.nextInt(300) + "M\"^^xs:yearMonthDuration");
    }

    private Node string() {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(5); i > 0; i--) {
            text.append(pick("a", "a", "b", "I", "ß", " ", "\uE000", "\uD83D\uDE00"));
        }
        return Strings.of(text.toString());
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
