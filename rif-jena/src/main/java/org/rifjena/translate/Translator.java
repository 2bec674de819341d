package org.rifjena.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/** Translates checked documents to a program. It is immutable, and throws {@link RifException} for what it refuses. */
public final class Translator {
    /** What a program does beside following the rules. */
    public enum Option {
        /** The frames of annotations are facts. */
        ANNOTATIONS,
        /** A goal leaves no rule out, since under the stable semantics any rule may remove a model. */
        WHOLE,
        /** The spellings of literals are followed, and the parts of triple terms. A feed asserts those of the data. */
        SPELLINGS,
        /** The triples that users' rules conclude are also written to {@link Relation#CONCLUDED}. */
        TRACE
    }

    private static final Node ANSWER = NodeFactory.createLiteralString("answer");

    /** The position, among the documents, of one that is not loaded with them. */
    private static final int APART = -1;

    private final List<SourceRule> rules = new ArrayList<>();
    private final Constants firstDocument;
    private final Builtins builtins;
    private final boolean traces;
    private final boolean isWhole;
    private final boolean keepsTerms;

    /** @param profile the documents of the entailment profile, whose rules are not the user's */
    public Translator(List<Document> documents, List<Document> profile, Builtins builtins, Set<Option> options) {
        this.builtins = builtins;
        this.traces = options.contains(Option.TRACE);
        this.isWhole = options.contains(Option.WHOLE);
        this.keepsTerms = options.contains(Option.SPELLINGS);
        this.firstDocument = new Constants(
                0, documents.isEmpty() ? Span.NONE : documents.get(0).span(), Origin.Kind.USER);
        for (int i = 0; i < documents.size(); i++) {
            Document document = documents.get(i);
            Constants constants = i == 0 ? firstDocument : new Constants(i, document.span(), Origin.Kind.USER);
            rules.addAll(Sources.rules(document, Origin.Kind.USER, constants));
            if (options.contains(Option.ANNOTATIONS)) {
                rules.addAll(Sources.annotations(document, constants));
            }
        }
        for (int i = 0; i < profile.size(); i++) {
            Constants constants =
                    new Constants(documents.size() + i, profile.get(i).span(), Origin.Kind.PROFILE);
            rules.addAll(Sources.rules(profile.get(i), Origin.Kind.PROFILE, constants));
        }
    }

    /** The program that derives every conclusion that can be listed. */
    public Translation translate() {
        return translate(null, null, false);
    }

    /**
     * The same for an engine that keeps terms as they are spelled, and that shows all it derives. The literals of calls
     * and of concluded frames are as they were written, and so not always canonical.
     */
    public Program translateForExport() {
        return translate(null, null, true).program();
    }

    /**
     * The program that answers a condition, which is read as part of the first document.
     *
     * @param stored a translation without a goal, if the program is to be run over the facts that it has derived: its
     *     triples, atoms, applications, denials, subclasses and equalities. What they hold in full is not derived again
     */
    public Translation translateQuery(Term goal, @Nullable Translation stored) {
        return translate(goal(goal, firstDocument), stored, false);
    }

    /** The program that answers a condition whose local names are its own, over stored facts if there are any. */
    public Translation translateConclusion(Term goal, @Nullable Translation stored) {
        return translate(goal(goal, new Constants(APART, goal.span(), Origin.Kind.USER)), stored, false);
    }

    private static SourceRule goal(Term condition, Constants constants) {
        return new SourceRule(new Origin(Origin.Kind.USER, "", condition.span()), condition, constants);
    }

    private Translation translate(@Nullable SourceRule goal, @Nullable Translation stored, boolean isExport) {
        AuxiliaryRelations auxiliaries = new AuxiliaryRelations();
        List<String> free = goal == null ? List.of() : List.copyOf(Variables.free(goal.formula()));
        Relation answer = new Relation(Relation.Role.AUXILIARY, ANSWER, free.size(), free);
        List<Draft> drafts = drafts(auxiliaries);
        if (goal != null) {
            drafts.addAll(Heads.ofGoal(goal, answer, builtins, auxiliaries));
        }
        drafts.replaceAll(new ValueFacts(builtins)::apply);
        List<Clause> conjunctions = Disjunctions.remove(drafts, auxiliaries);
        conjunctions.replaceAll(Unification::apply);
        conjunctions.replaceAll(TermMatching::afterTriples);
        List<Clause> clauses = Islands.separate(conjunctions, auxiliaries);
        boolean readsCells = clauses.stream().anyMatch(ListAxioms::readsCells);
        clauses.addAll(Axioms.ofSubclass(clauses));
        clauses.addAll(Axioms.ofDenials(clauses, auxiliaries));
        clauses.addAll(Axioms.ofError(clauses));
        clauses.addAll(Axioms.ofApplications(clauses));
        clauses.addAll(ListAxioms.ofCollections(clauses, auxiliaries));
        if (keepsTerms && !isExport) {
            clauses.addAll(TripleTerms.axioms(clauses));
        }
        if (traces && !isExport) {
            clauses.addAll(Axioms.ofTracing(clauses));
        }
        Demand demand = new Demand(clauses, auxiliaries, goal == null ? null : answer);
        if (isWhole) {
            demand.wantAll();
        }
        if (stored != null) {
            demand.readsModel();
        }
        if (stored != null
                && !(readsCells && stored.program().clauses().stream().noneMatch(ListAxioms::readsCells))) {
            demand.skip(stored.rules().stream().map(SourceRule::origin).collect(Collectors.toSet()));
        }
        Program program = demand.program();
        if (readsCells) {
            List<Clause> all = new ArrayList<>(program.clauses());
            all.addAll(ListAxioms.ofCells(program.clauses()));
            program = new Program(all);
        }
        if (isExport) {
            program = new Program(program.clauses().stream()
                    .map(auxiliaries.spellings()::restored)
                    .toList());
        } else if (keepsTerms) {
            program = new Program(
                    new SpellingPass(program.clauses(), auxiliaries, answer, stored == null ? null : stored.program())
                            .clauses());
        }
        return new Translation(
                program,
                answer,
                auxiliaries.violations(),
                demand.gaps(),
                demand.onDemand(),
                rules,
                demand.sources(),
                demand.definedFunctions());
    }

    private List<Draft> drafts(AuxiliaryRelations auxiliaries) {
        List<Draft> drafts = new ArrayList<>();
        List<Diagnostic> refusals = new ArrayList<>();
        for (SourceRule rule : rules) {
            try {
                drafts.addAll(Heads.ofRule(rule, builtins, auxiliaries));
            } catch (RifException e) {
                refusals.addAll(e.diagnostics());
            }
        }
        if (!refusals.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, refusals);
        }
        return drafts;
    }
}
