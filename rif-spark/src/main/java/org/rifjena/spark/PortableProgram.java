package org.rifjena.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.external.Externals;
import org.rifjena.imports.Combination;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;
import org.rifjena.profile.Datatypes;
import org.rifjena.profile.ProfileProcedures;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.translate.Translator;
import org.rifjena.view.RdfView;

/**
 * A program as executors get it. Procedures cannot be serialized, so the documents travel, and each process translates
 * them again. Procedures and rules are then known everywhere by their positions.
 */
final class PortableProgram implements Serializable {
    private record Documents(
            List<Document> ofUser,
            List<Document> ofProfile,
            Profile profile,
            Set<String> datatypes,
            Set<Translator.Option> options,
            Set<Node> hidden)
            implements Serializable {}

    /**
     * What a process has made of the documents.
     *
     * @param feeding says which triples the rules are given
     * @param showing shows facts, and leaves {@code owl:sameAs} to its caller
     */
    record Translated(Program program, List<Procedure> procedures, RdfView feeding, RdfView showing) {
        /** The rule of the clause at a position. Those beyond the program have nothing to warn of. */
        Origin origin(int clause) {
            return clause < program.clauses().size()
                    ? program.clauses().get(clause).origin()
                    : SchemaEdges.ORIGIN;
        }
    }

    private final byte[] documents;
    private final int fingerprint;
    private transient @Nullable Translated translated;

    PortableProgram(Rulebase rules) {
        Combination combination = rules.combination();
        this.documents = Shipping.pack(new Documents(
                combination.documents(),
                combination.profileDocuments(null),
                combination.profile(),
                combination.datatypes().iris(),
                rules.settings().annotations()
                        ? Set.of(Translator.Option.SPELLINGS, Translator.Option.ANNOTATIONS)
                        : Set.of(Translator.Option.SPELLINGS),
                combination.hidden()));
        this.fingerprint = fingerprint(rules.translation().program());
    }

    synchronized Translated get() {
        if (translated == null) {
            Documents from = Shipping.unpack(documents, Documents.class);
            Builtins builtins = Builtins.of(Externals.none())
                    .with(ProfileProcedures.byIri(from.profile(), Datatypes.of(from.datatypes())));
            Program program = new Translator(from.ofUser(), from.ofProfile(), builtins, from.options())
                    .translate()
                    .program();
            if (fingerprint(program) != fingerprint) {
                throw new IllegalStateException("the rules translate differently here than on the driver");
            }
            Predicate<Triple> isSeen = triple -> !from.hidden().contains(triple.getPredicate());
            translated = new Translated(
                    program,
                    procedures(program),
                    new RdfView(program, from.profile().isOwl(), isSeen),
                    new RdfView(program, false, isSeen));
        }
        return translated;
    }

    /** The procedure of each call, in the order of the clauses. */
    static List<Procedure> procedures(Program program) {
        return program.clauses().stream().flatMap(Clause::procedures).toList();
    }

    private static int fingerprint(Program program) {
        return program.clauses().stream()
                .map(clause -> clause.head().predicate() + " " + clause.origin().span()
                        + clause.procedures().map(Procedure::name).toList())
                .toList()
                .hashCode();
    }
}
