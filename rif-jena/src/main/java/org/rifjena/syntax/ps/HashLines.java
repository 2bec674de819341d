package org.rifjena.syntax.ps;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Naf;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Remote;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.syntax.text.ReadContext;

/**
 * Decides what the lines that start with {@code #} are in one text. They are comments, unless the text is standard RIF
 * as it stands, or a comment would leave the instance of a membership dangling.
 */
final class HashLines {
    private static final Pattern HASH_LINE = Pattern.compile("^\\h*+#", Pattern.MULTILINE);

    private record Attempt(@Nullable Element tree, List<Diagnostic> found) {
        boolean has(SyntaxCode code) {
            return found.stream().anyMatch(diagnostic -> diagnostic.code() == code);
        }

        long errors() {
            return found.stream().filter(Diagnostic::isError).count();
        }
    }

    private final Set<Const> predicates = new HashSet<>();

    /** What is applied on either side of a {@code #} that follows a line break. */
    private final Set<Const> functions = new HashSet<>();

    private boolean misplaced;

    private HashLines() {}

    static boolean areComments(ReadContext context, Function<DocumentParser, Element> goal) {
        if (!HASH_LINE.matcher(context.source().text()).find()) {
            return true;
        }
        Attempt asMemberships = attempt(context, false, goal);
        if (isStandard(asMemberships)) {
            return false;
        }
        Attempt asComments = attempt(context, true, goal);
        return !asComments.has(SyntaxCode.MEMBERSHIP_OR_COMMENT)
                || asMemberships.errors() >= asComments.errors()
                || asMemberships.has(SyntaxCode.BARE_NAME);
    }

    private static Attempt attempt(ReadContext context, boolean comments, Function<DocumentParser, Element> goal) {
        ReadContext trial = context.trial();
        try {
            Element tree = goal.apply(new DocumentParser(new Tokens(trial, comments, null)));
            return new Attempt(tree, trial.diagnostics());
        } catch (RifException failure) {
            return new Attempt(null, failure.diagnostics());
        }
    }

    /**
     * A formula that is commented out often parses as a class. Unless a dialect is named, that is not standard if the
     * membership is then inside a term, or makes a function of a predicate.
     */
    private static boolean isStandard(Attempt attempt) {
        Element tree = attempt.tree();
        if (tree == null
                || attempt.found().stream().anyMatch(found -> found.code() != SyntaxCode.COMMENT_OR_MEMBERSHIP)) {
            return false;
        }
        if (tree instanceof Document document && document.dialect() != null) {
            return true;
        }
        HashLines uses = new HashLines();
        uses.visit(tree, true, 0);
        return !uses.misplaced
                && uses.functions.stream()
                        .noneMatch(symbol -> uses.predicates.contains(symbol)
                                || symbol.lexical().startsWith(Namespaces.PRED));
    }

    private void visit(Element element, boolean formula, int depth) {
        List<? extends Element> parts = element.children();
        if (formula && element instanceof Uniterm atom && atom.op() instanceof Const symbol) {
            predicates.add(symbol);
        }
        boolean classification = element instanceof Member || element instanceof Subclass;
        if (classification
                && parts.get(0).span().endLine() < parts.get(1).span().line()) {
            misplaced |= !formula;
            for (Element side : parts) {
                if ((side instanceof External call ? call.content() : side) instanceof Uniterm applied
                        && applied.op() instanceof Const symbol) {
                    functions.add(symbol);
                }
            }
        }
        // A deeper tree is refused once it is read.
        for (int i = 0; i < parts.size() && depth < Element.MAX_DEPTH; i++) {
            boolean classified = i == 0 && element instanceof Frame && !(parts.get(0) instanceof Uniterm);
            visit(parts.get(i), holdsFormulas(element) || (formula && classified), depth + 1);
        }
    }

    private static boolean holdsFormulas(Element element) {
        return !(element instanceof Term)
                || element instanceof And
                || element instanceof Or
                || element instanceof Remote
                || element instanceof Naf
                || element instanceof Neg
                || element instanceof Implies
                || element instanceof Quantified
                || element instanceof Aggregate;
    }
}
