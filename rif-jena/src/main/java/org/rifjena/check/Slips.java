package org.rifjena.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.model.Const;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.spelling.Spelling;

/** Warns of what is legal but seldom meant: a variable used once, two arities, a predicate that nothing gives. */
final class Slips {
    private record Use(Uniterm term, Statement statement) {}

    private final Findings findings;
    private final Map<Statement.Symbol, Use> firstUses = new HashMap<>();
    private final Set<Statement.Symbol> reported = new HashSet<>();
    private final Map<Statement.Symbol, Use> read = new LinkedHashMap<>();
    private final Map<Statement.Symbol, Use> given = new LinkedHashMap<>();
    private boolean anyGiven;

    private Slips(Findings findings) {
        this.findings = findings;
    }

    static void check(List<Statement> statements, Findings findings) {
        Slips slips = new Slips(findings);
        for (Statement statement : statements) {
            slips.singleUses(statement);
            statement.walk((term, place) -> {
                if (term instanceof Uniterm uniterm && (place.isFormula() || place == TermContext.ARGUMENT)) {
                    slips.note(new Use(uniterm, statement), place);
                } else if (term instanceof Const && place.isFormula()) {
                    slips.note(new Use(new Uniterm(term, List.of(), term.meta()), statement), place);
                }
            });
        }
        slips.neverGiven();
    }

    private void singleUses(Statement statement) {
        for (ScopeCheck.Binding binding : new ScopeCheck(statement.formula()).bindings()) {
            String name = binding.declaration().name();
            if (binding.uses() < 2 && !name.startsWith("_") && !findings.isFull(CheckCode.SINGLE_USE_VARIABLE)) {
                findings.add(
                        statement,
                        CheckCode.SINGLE_USE_VARIABLE.at(
                                binding.lastUse().span(),
                                name,
                                binding.uses() == 0 ? "declared but never used" : "used only once"));
            }
        }
    }

    private void note(Use use, TermContext place) {
        if (!(use.term().op() instanceof Const name)) {
            anyGiven |= place.isConcluded() && use.term().op() instanceof Var;
            return;
        }
        Statement.Symbol symbol = use.statement().symbol(name);
        if (place.isFormula()) {
            (place.isConcluded() ? given : read).putIfAbsent(symbol, use);
        }
        Use first = firstUses.putIfAbsent(symbol, use);
        if (first != null && !arguments(first.term()).equals(arguments(use.term())) && reported.add(symbol)) {
            findings.add(
                    use.statement(),
                    CheckCode.SEVERAL_ARITIES.at(
                            use.term().span(),
                            use.statement().show(name),
                            arguments(use.term()),
                            arguments(first.term()),
                            first.term().span()));
        }
    }

    private static String arguments(Uniterm term) {
        if (term.namedArgs().isEmpty()) {
            return term.args().size() + (term.args().size() == 1 ? " argument" : " arguments");
        }
        return term.namedArgs().stream()
                .map(NamedArg::name)
                .sorted()
                .distinct()
                .collect(Collectors.joining(" ", "the arguments (", ")"));
    }

    private void neverGiven() {
        Map<String, Use> byLocalName = new LinkedHashMap<>();
        given.forEach((symbol, use) -> byLocalName.putIfAbsent(CallCheck.localName(symbol.lexical()), use));
        List<String> candidates =
                byLocalName.keySet().stream().limit(Findings.MAX_CANDIDATES).toList();
        read.forEach((symbol, use) -> {
            if (!anyGiven
                    && !given.containsKey(symbol)
                    && !symbol.lexical().startsWith(Namespaces.PRED)
                    && !findings.isFull(CheckCode.PREDICATE_NEVER_GIVEN)) {
                String local = CallCheck.localName(symbol.lexical());
                Optional<String> meant = Optional.of(local)
                        .filter(byLocalName::containsKey)
                        .or(() -> Spelling.nearest(local, candidates))
                        .map(byLocalName::get)
                        .map(other -> use.statement().show(other.term().op()));
                findings.add(
                        use.statement(),
                        CheckCode.PREDICATE_NEVER_GIVEN.at(
                                use.term().span(),
                                use.statement().show(use.term().op()),
                                Spelling.didYouMean(meant)));
            }
        });
    }
}
