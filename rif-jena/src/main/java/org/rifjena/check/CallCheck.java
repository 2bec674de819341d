package org.rifjena.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Definition.Kind;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.External;
import org.rifjena.model.Feature;
import org.rifjena.model.Frame;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.spelling.Spelling;

/** Checks that what stands inside {@code External} is an instance of a schema: the dialect's, or one of the table's. */
final class CallCheck {
    /** One use of an external from the table, with the arguments that its procedure gets, but for a function's result. */
    record Call(Kind kind, Const name, List<Term> arguments) {}

    private final Builtins builtins;
    private final Dialect dialect;
    private final Findings findings;

    CallCheck(Builtins builtins, Dialect dialect, Findings findings) {
        this.builtins = builtins;
        this.dialect = dialect;
        this.findings = findings;
    }

    /** The calls that the content of an {@code External} makes, or none if it has no form that the table knows. */
    static List<Call> of(Term content, boolean formula) {
        if (content instanceof Uniterm call
                && call.op() instanceof Const name
                && name.isIri()
                && call.namedArgs().isEmpty()) {
            return List.of(new Call(formula ? Kind.PREDICATE : Kind.FUNCTION, name, call.args()));
        }
        List<Call> calls = new ArrayList<>();
        if (formula && content instanceof Frame frame) {
            for (Slot slot : frame.slots()) {
                List<Call> method = of(
                        slot.key() instanceof Uniterm ? slot.key() : new Uniterm(slot.key(), List.of(), Meta.NONE),
                        true);
                if (method.isEmpty()) {
                    return List.of();
                }
                List<Term> arguments = new ArrayList<>(List.of(frame.object()));
                arguments.addAll(method.get(0).arguments());
                arguments.add(slot.value());
                calls.add(new Call(Kind.FRAME, method.get(0).name(), arguments));
            }
        }
        return calls;
    }

    void check(External external, TermContext place, Statement statement) {
        Term content = external.content();
        if (dialect.externals().stream().anyMatch(schema -> schema.hasInstance(content))) {
            return;
        }
        List<Call> calls = dialect.allows(Feature.BUILT_IN) ? of(content, place.isFormula()) : List.of();
        if (calls.isEmpty()) {
            findings.add(statement, CheckCode.NO_EXTERNAL_SCHEMA.at(content.span(), statement.show(content)));
        }
        for (Call call : calls) {
            Optional<Definition> definition =
                    builtins.find(call.kind(), call.name().lexical());
            if (definition.isEmpty()) {
                findings.add(statement, unknown(call, statement));
            } else if (!definition.get().accepts(call.arguments().size())) {
                String hint = switch (call.kind()) {
                    case FUNCTION -> "a function's result is not an argument: write ?result = External(function(...))";
                    case PREDICATE -> "see docs/builtins.md for the arguments of each built-in";
                    case FRAME -> "a frame counts its object, its method's parameters and its value";
                };
                findings.add(
                        statement,
                        CheckCode.EXTERNAL_ARITY.at(
                                call.name().span(),
                                statement.show(call.name()),
                                definition.get().arities(),
                                call.arguments().size(),
                                hint));
            }
        }
    }

    /** Warns of a built-in that is used as an ordinary predicate or function. */
    void checkUncalled(Uniterm uniterm, Statement statement) {
        if (uniterm.op() instanceof Const name && name.isIri()) {
            String iri = name.lexical();
            if (iri.startsWith(Namespaces.PRED) || iri.startsWith(Namespaces.FUNC) || iri.startsWith(Namespaces.XS)) {
                findings.add(
                        statement,
                        Stream.of(Kind.values())
                                        .anyMatch(
                                                kind -> builtins.find(kind, iri).isPresent())
                                ? CheckCode.MISSING_EXTERNAL.at(
                                        name.span(), statement.show(name), statement.show(uniterm))
                                : noSuchBuiltIn(name, statement));
            }
        }
    }

    private Diagnostic noSuchBuiltIn(Const name, Statement statement) {
        Kind kind = name.lexical().startsWith(Namespaces.PRED) ? Kind.PREDICATE : Kind.FUNCTION;
        Optional<String> meant = findings.isFull(CheckCode.NO_SUCH_BUILT_IN)
                ? Optional.empty()
                : nearest(new Call(kind, name, List.of()));
        return CheckCode.NO_SUCH_BUILT_IN.at(
                name.span(),
                statement.show(name),
                Spelling.didYouMean(meant.map(other -> statement.show(Const.iri(other)))));
    }

    private Diagnostic unknown(Call call, Statement statement) {
        String iri = call.name().lexical();
        String name = statement.show(call.name());
        Span span = call.name().span();
        Optional<String> refusal = builtins.refusal(iri);
        if (refusal.isPresent()) {
            return CheckCode.EXTERNAL_NOT_ALLOWED.at(span, name, refusal.get());
        }
        for (Kind other : Kind.values()) {
            if (builtins.find(other, iri).isPresent()) {
                String hint = switch (other) {
                    case FUNCTION -> "a function is a term: write ?result = External(" + name + "(...))";
                    case PREDICATE -> "a predicate is a condition: write And(... External(" + name + "(...)))";
                    case FRAME -> "write External(?object[" + name + " -> ?value])";
                };
                return CheckCode.EXTERNAL_OF_OTHER_KIND.at(span, name, noun(other), noun(call.kind()), hint);
            }
        }
        Optional<String> meant = findings.isFull(CheckCode.UNKNOWN_EXTERNAL) ? Optional.empty() : nearest(call);
        return CheckCode.UNKNOWN_EXTERNAL.at(
                span,
                name,
                noun(call.kind()),
                Spelling.didYouMean(meant.map(other -> statement.show(Const.iri(other)))));
    }

    /** The external whose local name is the same, or nearly, or ends the same; one of the same kind for choice. */
    private Optional<String> nearest(Call call) {
        Map<String, String> byLocalName = new LinkedHashMap<>();
        Stream.concat(builtins.definitions().stream(), Builtins.extensions().stream())
                .sorted(Comparator.comparing(definition -> definition.kind() != call.kind()))
                .forEach(definition -> byLocalName.putIfAbsent(localName(definition.iri()), definition.iri()));
        String local = localName(call.name().lexical());
        return Optional.of(local)
                .filter(byLocalName::containsKey)
                .or(() -> Spelling.nearest(local, byLocalName.keySet()))
                .or(() -> byLocalName.keySet().stream()
                        .filter(name -> name.endsWith("-" + local))
                        .findFirst())
                .map(byLocalName::get);
    }

    static String localName(String iri) {
        return iri.substring(Math.max(iri.lastIndexOf('#'), Math.max(iri.lastIndexOf('/'), iri.lastIndexOf(':'))) + 1);
    }

    private static String noun(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
