package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaExportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Datatype;
import org.rifjena.value.Local;
import org.rifjena.value.Reserved;

/** A program as forward rules for Jena's {@code GenericRuleReasoner}, as objects and as text. */
public final class StockRules {
    /** In a head, a triple that users see and rules do not. */
    static final Relation SHOWN = Relation.auxiliary("shown triple", 3);

    private static final Origin IMPORTED = new Origin(Origin.Kind.AXIOM, "imported", Span.NONE);
    private static final int SCOPE_LENGTH = 8;
    private static final int HIDDEN_A_LINE = 4;

    private record Entry(String comment, Rule rule) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Set<Diagnostic> refusals = new LinkedHashSet<>();
    private final RowLayout layout;

    /**
     * Lowers a program and the triples that it imports.
     *
     * @param seen which of the imported triples the rules see
     * @param showsSameAs whether equal names are shown as {@code owl:sameAs} triples
     * @param linker finds the external that a procedure is, under an IRI by which the functors find it again
     * @throws RifException with each rule that Jena cannot run with the same meaning
     */
    public StockRules(
            Program program,
            Graph imported,
            Predicate<Triple> seen,
            boolean showsSameAs,
            Function<Procedure, Optional<Definition>> linker) {
        this.layout = new RowLayout(scope(program));
        List<Clause> clauses = new ArrayList<>(program.clauses());
        boolean hasEquality = program.concludesEquality();
        boolean mayMakeLists =
                mayMakeLists(clauses.stream().filter(it -> it.origin().kind() != Origin.Kind.PROFILE));
        imported.find().forEach(triple -> clauses.add(fact(triple, seen.test(triple))));
        clauses.forEach(this::requireOneGraph);
        if (hasEquality) {
            clauses.forEach(this::requireMonotoneCalls);
        }
        List<Clause> runnable = new StockNegation(clauses, hasEquality, refusals::add).clauses();
        Stages cutter = new Stages(hasEquality, new LiteralFlow(runnable));
        List<Clause> stages = (hasEquality ? EqualityRules.withStoredConstants(runnable) : runnable)
                .stream().flatMap(clause -> cutter.of(clause).stream()).toList();
        boolean waitsForData = stages.stream().anyMatch(stage -> stage.body().contains(StockNegation.STARTED));
        boolean hasHelperTriples =
                waitsForData || stages.stream().anyMatch(stage -> !stage.head().isTriple());
        var setting = new StockLowering.Setting(layout, linker, hasHelperTriples, mayMakeLists);
        CanonicalJoins joins = new CanonicalJoins(stages);
        stages.forEach(stage -> lower(stage.origin().equals(IMPORTED) ? stage : joins.apply(stage), setting));
        if (!refusals.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, List.copyOf(refusals));
        }
        if (hasEquality) {
            boolean hasCompounds = clauses.stream().flatMap(Clause::goals).anyMatch(StockRules::mayMakeCompound);
            EqualityRules.rules(hasCompounds, showsSameAs).forEach(rule -> entries.add(new Entry("Equality", rule)));
        }
        if (waitsForData) {
            action("start", List.of());
            action("hide", List.of(HelperTerms.STARTED));
        }
        hide(hasEquality);
    }

    public List<Rule> rules() {
        return new ArrayList<>(entries.stream().map(Entry::rule).toList());
    }

    /** The same rules for Jena's parser, with the source of each in a comment. */
    public String text(Map<String, String> prefixes) {
        RuleText text = new RuleText();
        prefixes.forEach(text::prefix);
        text.prefix("rdf", Datatype.Namespace.RDF);
        text.prefix("rdfs", RDFS.getURI());
        text.prefix("owl", OWL.NS);
        text.prefix("xsd", Datatype.Namespace.XS);
        text.prefix("rj", HelperTerms.NAMESPACE);
        text.prefix("row", layout.namespace());
        String comment = "";
        for (Entry entry : entries) {
            if (!entry.comment().equals(comment)) {
                comment = entry.comment();
                text.comment(comment);
            }
            text.rule(entry.rule());
        }
        return text.text();
    }

    private static Clause fact(Triple triple, boolean isSeen) {
        Atom atom = isSeen
                ? Atom.of(triple)
                : Atom.row(SHOWN, triple.getSubject(), triple.getPredicate(), triple.getObject());
        return new Clause(atom, List.of(), IMPORTED);
    }

    private void requireOneGraph(Clause clause) {
        if (clause.patterns()
                .anyMatch(atom ->
                        atom.is(Relation.Role.STORED) || atom.predicate().equals(Relation.ASSERTED))) {
            refusals.add(clause.origin().about(JenaExportCode.JENA_STORED_FACTS));
        }
    }

    private void requireMonotoneCalls(Clause clause) {
        Origin origin = clause.origin();
        clause.procedures()
                .filter(Procedure::tellsNamesApart)
                .forEach(it -> refusals.add(origin.about(JenaExportCode.JENA_LATE_EQUALITY, it.name())));
    }

    private void lower(Clause stage, StockLowering.Setting setting) {
        Origin origin = stage.origin();
        try {
            Rule rule = new StockLowering(stage, setting).rule();
            if (!rule.isAxiom() && rule.getNumVars() > Lowering.MAX_VARIABLES) {
                refusals.add(origin.about(JenaExportCode.JENA_VARIABLES, rule.getNumVars(), Lowering.MAX_VARIABLES));
            }
            String comment = origin.equals(IMPORTED)
                    ? "The imported graphs"
                    : origin.kind() == Origin.Kind.AXIOM
                            ? "RIF axiom"
                            : origin.span().toString();
            entries.add(new Entry(comment, rule));
        } catch (RifException e) {
            refusals.addAll(e.diagnostics());
        }
    }

    private void hide(boolean hasEquality) {
        List<Node> hidden = new ArrayList<>(layout.predicates());
        if (hasEquality) {
            hidden.addAll(List.of(HelperTerms.EQUAL, HelperTerms.REPRESENTED_BY, HelperTerms.PART));
        }
        if (uses("rj:conclude")) {
            hidden.add(HelperTerms.GIVEN);
        }
        for (int from = 0; from < hidden.size(); from += HIDDEN_A_LINE) {
            action("hide", hidden.subList(from, Math.min(from + HIDDEN_A_LINE, hidden.size())));
        }
    }

    private boolean uses(String action) {
        return entries.stream()
                .flatMap(entry -> Stream.of(entry.rule().getHead()))
                .anyMatch(head ->
                        head instanceof Functor functor && functor.getName().equals(action));
    }

    private void action(String name, List<Node> arguments) {
        List<ClauseEntry> head = List.of(Lowering.functor(new HelperFunctor(name), arguments));
        entries.add(new Entry("Helper triples", new Rule(head, List.of())));
    }

    private static boolean mayMakeLists(Stream<Clause> clauses) {
        return clauses.flatMap(Clause::goals)
                .anyMatch(goal -> goal.makesList()
                        || holdsCompound(goal)
                        || goal.terms().stream()
                                .anyMatch(term -> term.isURI() && term.getURI().startsWith(Reserved.FUNCTOR)));
    }

    private static boolean mayMakeCompound(Goal goal) {
        return holdsCompound(goal)
                || goal.makesList()
                || (goal instanceof Call call && call.procedure() instanceof Construct);
    }

    private static boolean holdsCompound(Goal goal) {
        return goal.terms().stream().anyMatch(Compound.class::isInstance);
    }

    /** A digest of the clauses, which is the same on every run. */
    private static String scope(Program program) {
        StringBuilder text = new StringBuilder();
        program.clauses().stream()
                .flatMap(Clause::goals)
                .forEach(goal ->
                        text.append(goal instanceof Call call ? call.procedure().name() + call.arguments() : goal));
        return new Local("", text.toString()).label().substring(0, SCOPE_LENGTH);
    }
}
