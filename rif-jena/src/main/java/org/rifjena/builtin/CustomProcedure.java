package org.rifjena.builtin;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.external.ExternalMode;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;
import org.rifjena.value.Values;

/** A custom external. Its code knows nothing of equality, so it is asked about every name of an argument. */
final class CustomProcedure implements Procedure {
    private static final int NOWHERE = -1;

    private final String name;

    /** Those that leave the code least to find come first. */
    private final List<ExternalMode> modes;

    /** The position at which an answer has an exact term, and not its value. */
    private final int exact;

    CustomProcedure(List<ExternalMode> modes) {
        this(modes, NOWHERE);
    }

    private CustomProcedure(List<ExternalMode> modes, int exact) {
        this.exact = exact;
        this.name = "<" + modes.get(0).iri() + ">";
        this.modes = modes.stream()
                .sorted(Comparator.comparingInt(CustomProcedure::outputs))
                .toList();
    }

    private static int outputs(ExternalMode mode) {
        return mode.pattern().replace("b", "").length();
    }

    @Override
    public boolean isForeign() {
        return true;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return choose(bound::get, arity) != null;
    }

    private @Nullable ExternalMode choose(IntPredicate bound, int arity) {
        for (ExternalMode mode : modes) {
            String pattern = mode.pattern();
            if (pattern.length() == arity
                    && IntStream.range(0, arity)
                            .allMatch(i -> pattern.charAt(i) == 'f' || (i != exact && bound.test(i)))) {
                return mode;
            }
        }
        return null;
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        ExternalMode mode = Objects.requireNonNull(choose(i -> arguments[i] != null, arguments.length));
        List<Node> inputs = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            if (mode.pattern().charAt(i) == 'b') {
                inputs.add(Objects.requireNonNull(arguments[i]));
            }
        }
        List<List<Node>> names =
                inputs.stream().map(input -> names(input, context)).toList();
        int[] choice = new int[names.size()];
        boolean answered = false;
        do {
            List<Node> spelled = IntStream.range(0, choice.length)
                    .mapToObj(i -> names.get(i).get(choice[i]))
                    .toList();
            for (List<Node> outputs : mode.code().apply(spelled)) {
                answers.accept(tuple(mode, inputs, outputs));
                answered = true;
                context.poll();
            }
            context.poll();
        } while (advance(choice, names));
        if (!answered && mode.kind() == ExternalMode.Kind.FUNCTION) {
            Computed.noValue(name, inputs, context);
        }
    }

    /** A data value or a list says all that there is to know of itself. */
    private static List<Node> names(Node input, CallContext context) {
        if (Lists.isList(input)) {
            List<Node> items = ListItems.of(input, context);
            return List.of(items == null ? input : Lists.of(items));
        }
        return Values.isDataValue(input) ? List.of(input) : context.names(input);
    }

    private static boolean advance(int[] choice, List<List<Node>> names) {
        for (int i = 0; i < choice.length; i++) {
            if (++choice[i] < names.get(i).size()) {
                return true;
            }
            choice[i] = 0;
        }
        return false;
    }

    private Node[] tuple(ExternalMode mode, List<Node> inputs, List<Node> outputs) {
        if (outputs.size() != outputs(mode) || !outputs.stream().allMatch(term -> term != null && term.isConcrete())) {
            throw new IllegalStateException("it gave " + outputs + ", but the pattern " + mode.pattern()
                    + " needs one concrete term for each f");
        }
        Iterator<Node> given = inputs.iterator();
        Iterator<Node> found = outputs.iterator();
        return IntStream.range(0, mode.pattern().length())
                .mapToObj(i -> mode.pattern().charAt(i) == 'b'
                        ? given.next()
                        : i == exact ? typed(found.next()) : Values.canonical(found.next()))
                .toArray(Node[]::new);
    }

    /** The exact term with the datatype that the code chose, in that type's canonical form. */
    private static Node typed(Node result) {
        Node value = Values.canonical(result);
        Datatype type = Numbers.isInteger(value) ? Datatype.of(result.getLiteralDatatypeURI()) : null;
        return type == null ? value : ExactLiteral.of(type.retyped(value), value);
    }

    @Override
    public ResultType resultType() {
        return ArqFunctions.promotes(modes.get(0).iri())
                ? ResultType.Plain.PROMOTED
                : new ResultType.Given(position -> new CustomProcedure(modes, position));
    }

    @Override
    public boolean seesEquality() {
        return true;
    }

    @Override
    public boolean createsTerms() {
        return modes.stream().anyMatch(mode -> outputs(mode) > 0);
    }
}
