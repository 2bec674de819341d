package org.rifjena.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.engine.Snapshot;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Meta;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Quantified;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.syntax.RifWriter;
import org.rifjena.translate.SourceRule;
import org.rifjena.translate.Translation;
import org.rifjena.translate.ValueFacts;
import org.rifjena.translate.Variables;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Shape;
import org.rifjena.view.RifText;
import org.rifjena.view.Spellings;

/** Puts the engine's goals and rules back into the RIF that they came from. Long terms are cut short. */
final class Wording {
    private static final int QUOTED_DEPTH = 8;

    private final Rulebase rulebase;
    private final Map<String, String> prefixes;
    private final RifText text;
    private final Spellings spellings;
    /** The negations and the rows of aggregates, by their predicates. */
    private final Map<Node, List<Map.Entry<Goal, Term>>> sources;

    private final Map<Origin, Term> formulas = new HashMap<>();
    private final Map<Origin, CitedRule> cited = new HashMap<>();

    /** The externals that users' rules and the condition call, by procedure and by the procedure's name. */
    private final Map<Object, Definition> externals = new HashMap<>();

    Wording(
            Rulebase rulebase,
            Translation translation,
            Snapshot snapshot,
            Term condition,
            Map<String, String> prefixes) {
        this.rulebase = rulebase;
        this.spellings = new Spellings(snapshot);
        this.prefixes = new LinkedHashMap<>(prefixes);
        this.prefixes.putIfAbsent("rj", Origin.PROFILE_NAMESPACE);
        this.text = new RifText(this.prefixes);
        this.sources = translation.sources().entrySet().stream()
                .collect(Collectors.groupingBy(source -> predicate(source.getKey())));
        for (SourceRule rule : translation.rules()) {
            formulas.put(rule.origin(), rule.formula());
            if (rule.origin().kind() == Origin.Kind.USER) {
                noteExternals(rule.formula());
            }
        }
        noteExternals(condition);
    }

    private void noteExternals(Term formula) {
        formula.walk(element -> {
            if (element instanceof External external && external.content() instanceof Frame frame) {
                frame.slots().forEach(slot -> note(Definition.Kind.FRAME, slot.key()));
            } else if (element instanceof External external) {
                note(Definition.Kind.FUNCTION, external.content());
                note(Definition.Kind.PREDICATE, external.content());
            }
        });
    }

    private void note(Definition.Kind kind, Term call) {
        if ((call instanceof Uniterm uniterm ? uniterm.op() : call) instanceof Const name) {
            rulebase.builtins().find(kind, name.lexical()).ifPresent(definition -> {
                externals.put(definition.procedure(), definition);
                externals.put(definition.procedure().name(), definition);
            });
        }
    }

    private @Nullable Definition definition(Call call) {
        return externals.getOrDefault(
                call.procedure(), externals.get(call.procedure().name()));
    }

    /** Whether a call stands for something that a user wrote, and is not the library's own. */
    boolean isWritten(Call call) {
        Definition definition = definition(call);
        return (definition != null && !SparqlExternals.isImplicit(definition.iri()))
                || ValueFacts.decidedBy(call).isPresent();
    }

    boolean isFunction(Call call) {
        Definition definition = definition(call);
        return definition != null && definition.kind() == Definition.Kind.FUNCTION;
    }

    CitedRule rule(Origin origin) {
        return cited.computeIfAbsent(origin, unused -> {
            Term formula = formulas.get(origin);
            return new CitedRule(
                    origin, formula == null ? "" : RuleFile.asWritten(formula).orElseGet(() -> formula(formula)));
        });
    }

    /** Whether a rule is only a statement of facts. */
    boolean isFact(Origin origin) {
        Term formula = formulas.get(origin);
        return formula != null && origin.kind() == Origin.Kind.USER && statesFacts(formula);
    }

    private static boolean statesFacts(Term formula) {
        return formula instanceof And
                ? formula.children().stream().allMatch(Wording::statesFacts)
                : !(formula instanceof Quantified || formula instanceof Implies);
    }

    String formula(Term formula) {
        return RifWriter.ps(formula.withoutAnnotations(), prefixes);
    }

    /** The values of the variables that the author wrote. */
    Map<String, String> bindings(Map<Node, Node> values) {
        Map<String, String> bindings = new TreeMap<>();
        // Of two variables with one name, the outer was not renamed, and so sorts first.
        values.entrySet().stream()
                .filter(value -> Variables.isWritten(value.getKey()))
                .sorted(Comparator.comparing(value -> value.getKey().getName()))
                .forEach(value -> bindings.putIfAbsent(Variables.written(value.getKey()), term(value.getValue())));
        return bindings;
    }

    String term(Node term) {
        return term instanceof Compound ? text.brief(term) : text.term(asWritten(term));
    }

    /** A goal of a clause that may have free variables. Those that stand for a function term or a list are shown as it. */
    String pattern(Goal goal, Clause clause) {
        Map<Node, Call> builders = new HashMap<>();
        for (Goal other : clause.body()) {
            Node whole = other.arguments().isEmpty()
                    ? Node.ANY
                    : other.arguments().get(other.arguments().size() - 1);
            if (other instanceof Call call
                    && call.procedure() instanceof Construct
                    && whole.isVariable()
                    && !Variables.isWritten(whole)) {
                builders.putIfAbsent(whole, call);
            }
        }
        return goal(goal.map(term -> rebuilt(term, builders)));
    }

    private static Node rebuilt(Node term, Map<Node, Call> builders) {
        Call builder = builders.remove(term);
        if (builder == null) {
            return asWritten(term);
        }
        Compound whole = compound(builder.map(part -> part.equals(term) ? part : rebuilt(part, builders)));
        builders.put(term, builder);
        return whole;
    }

    private static Compound compound(Call construct) {
        Shape shape = ((Construct) construct.procedure()).shape();
        return new Compound(shape, construct.arguments().subList(0, shape.size()));
    }

    private static Node asWritten(Node term) {
        return term.isVariable()
                ? NodeFactory.createVariable(Variables.isWritten(term) ? Variables.written(term) : "_")
                : term;
    }

    String goal(Goal goal) {
        if (goal instanceof Call call) {
            return call(call);
        }
        for (Map.Entry<Goal, Term> source : sources.getOrDefault(predicate(goal), List.of())) {
            Map<Node, Node> values = values(source.getKey(), goal);
            if (values != null) {
                String formula = formula(substituted(source.getValue(), values));
                List<Node> terms = goal.terms();
                return goal instanceof Not ? formula : formula + " = " + term(terms.get(terms.size() - 1));
            }
        }
        return (goal instanceof Not ? "Naf " : "")
                + text.briefFact((goal instanceof Atom fact
                                ? spellings.of(fact)
                                : goal.pattern().orElseThrow())
                        .map(Wording::asWritten));
    }

    private static Node predicate(Goal goal) {
        return goal.pattern().orElseThrow().predicate();
    }

    private String call(Call call) {
        List<String> terms = call.arguments().stream().map(this::term).toList();
        int last = terms.size() - 1;
        Definition definition = definition(call);
        if (definition == null) {
            return ValueFacts.decidedBy(call)
                    .map(this::goal)
                    .orElseGet(() -> terms.get(last) + " = "
                            + (call.procedure() instanceof Construct ? term(compound(call)) : terms.get(0)));
        }
        String name = term(NodeFactory.createURI(definition.iri()));
        return switch (definition.kind()) {
            case PREDICATE -> "External(" + applied(name, terms) + ")";
            case FUNCTION -> "External(" + applied(name, terms.subList(0, last)) + ") = " + terms.get(last);
            case FRAME ->
                "External(" + terms.get(0) + "[" + (last > 1 ? applied(name, terms.subList(1, last)) : name) + " -> "
                        + terms.get(last) + "])";
        };
    }

    private static String applied(String name, List<String> arguments) {
        return name + "(" + String.join(" ", arguments) + ")";
    }

    /** The values for its variables that turn one goal into another of its predicate, if there are any. */
    private static @Nullable Map<Node, Node> values(Goal general, Goal instance) {
        Map<Node, Node> values = new HashMap<>();
        for (int i = 0; i < general.arguments().size(); i++) {
            if (general.arguments().get(i).isVariable()
                    && !instance.arguments().get(i).equals(Node.ANY)) {
                values.put(general.arguments().get(i), instance.arguments().get(i));
            }
        }
        return general.map(term -> values.getOrDefault(term, term)).equals(instance) ? values : null;
    }

    private Term substituted(Term term, Map<Node, Node> values) {
        if (term instanceof Var variable) {
            Node own = NodeFactory.createVariable(variable.name());
            return modelOf(values.getOrDefault(own, own), QUOTED_DEPTH);
        }
        Term changed = term.map(part -> substituted(part, values));
        return changed instanceof Aggregate all
                ? new Aggregate(all.operator(), all.variable(), List.of(), all.condition(), Meta.NONE)
                : changed;
    }

    /** A value as a part of a formula. What lies too deep is shown as the variable {@code ?_}. */
    private Term modelOf(Node value, int depth) {
        if (!(value instanceof Compound compound)) {
            return value.isVariable() ? new Var(asWritten(value).getName(), Meta.NONE) : text.constant(value);
        }
        if (depth == 0) {
            return new Var("_", Meta.NONE);
        }
        if (compound.isList()) {
            List<Node> items = new ArrayList<>();
            Node tail = Lists.collect(compound, items);
            return new ListTerm(
                    items.stream().map(item -> modelOf(item, depth - 1)).toList(),
                    tail.equals(Lists.NIL) ? null : modelOf(tail, depth - 1),
                    Meta.NONE);
        }
        List<Term> parts =
                compound.parts().stream().map(part -> modelOf(part, depth - 1)).toList();
        List<String> names = compound.shape().names();
        return new Uniterm(
                parts.get(0),
                names.isEmpty() ? parts.subList(1, parts.size()) : List.of(),
                IntStream.range(0, names.size())
                        .mapToObj(i -> new NamedArg(names.get(i), parts.get(i + 1)))
                        .toList(),
                Meta.NONE);
    }
}
