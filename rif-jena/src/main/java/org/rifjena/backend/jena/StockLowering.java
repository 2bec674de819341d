package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.vocabulary.OWL;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Primitive;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.JenaExportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;
import org.rifjena.value.Numbers;
import org.rifjena.value.Reserved;
import org.rifjena.value.Shape;
import org.rifjena.value.Strings;
import org.rifjena.value.Terms;

/** A rule for a stock reasoner. It has only the terms and functors that {@link RuleText} can write and Jena read back. */
final class StockLowering extends Lowering {
    /**
     * What the rules of one program have in common.
     *
     * @param mayMakeLists whether a variable may come to hold a RIF list, or what was a functor in a Jena rule
     */
    record Setting(
            RowLayout layout,
            Function<Procedure, Optional<Definition>> linker,
            boolean hasHelperTriples,
            boolean mayMakeLists) {}

    private final Setting setting;
    private final Origin origin;
    private final Map<Node, Node> built = new HashMap<>();

    StockLowering(Clause stage, Setting setting) {
        super(stage, setting.layout());
        this.setting = setting;
        this.origin = stage.origin();
    }

    @Override
    protected boolean hasHelperTriples() {
        return setting.hasHelperTriples();
    }

    @Override
    protected boolean isMatched(Node constant) {
        return super.isMatched(constant) && (constant instanceof Local || RuleText.canWrite(constant));
    }

    @Override
    protected Node constant(Node term) {
        if (term instanceof Local) {
            return BlankTerms.node(term);
        }
        if (RuleText.canWrite(term)) {
            return term;
        }
        Node variable = built.get(term);
        if (variable == null) {
            variable = build(term);
            built.put(term, variable);
        }
        return variable;
    }

    private Node build(Node term) {
        if (term instanceof Compound compound) {
            List<Node> items = Lists.items(compound);
            List<Node> parts = values(items == null ? compound.parts() : items);
            return bind(
                    items == null ? constructor(compound.shape(), parts) : Functors.builtin("func:make-list"), parts);
        }
        if (term instanceof ExactLiteral) {
            return bind(new HelperFunctor("exact"), List.of(constant(ExactLiteral.rdf(term))));
        }
        if (term.isURI()) {
            return bind(new HelperFunctor("iri"), List.of(string(term.getURI())));
        }
        if (term.isBlank()) {
            return BlankTerms.node(new Local("", term.getBlankNodeLabel()));
        }
        if (!term.isLiteral()) {
            throw new RifException(origin.about(JenaExportCode.JENA_TERM, Terms.show(term)));
        }
        String text = term.getLiteralLexicalForm();
        if (Strings.isString(term)) {
            String escaped = text.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
            return bind(new HelperFunctor("text"), List.of(string(escaped)));
        }
        if (term.getLiteralLanguage().isEmpty()) {
            Node datatype = NodeFactory.createURI(term.getLiteralDatatypeURI());
            return bind(new HelperFunctor("typed"), List.of(string(text), constant(datatype)));
        }
        String direction = term.getLiteralBaseDirection() == null
                ? ""
                : "--" + term.getLiteralBaseDirection().direction();
        return bind(new HelperFunctor("tagged"), List.of(string(text), string(term.getLiteralLanguage() + direction)));
    }

    private Node string(String text) {
        return constant(NodeFactory.createLiteralString(text));
    }

    /** Adds a functor whose last argument is a new variable, and gives that. */
    private Node bind(Builtin builtin, List<Node> arguments) {
        List<Node> all = new ArrayList<>(arguments);
        Node result = node(fresh("c"));
        all.add(result);
        add(builtin, all);
        return result;
    }

    /** A functor takes its arguments by value, so an integer can be the {@code xsd:int} that Jena reads for a number. */
    private List<Node> values(List<Node> terms) {
        List<Node> nodes = new ArrayList<>();
        for (Node term : terms) {
            nodes.add(
                    term.isLiteral() && Numbers.small(term) != Numbers.NOT_SMALL
                            ? NodeFactory.createLiteralDT(term.getLiteralLexicalForm(), XSDDatatype.XSDint)
                            : node(term));
        }
        return nodes;
    }

    /** The functor for a {@link Construct}. The name of each named argument is put before it. */
    private Builtin constructor(Shape shape, List<Node> arguments) {
        for (int i = shape.names().size() - 1; i >= 0; i--) {
            arguments.add(i + 1, string(shape.names().get(i)));
        }
        if (shape.kind() == Shape.Kind.LIST) {
            return Functors.helper("cons");
        }
        return Functors.helper(shape.names().isEmpty() ? "term" : "namedTerm");
    }

    @Override
    protected void negation(Goal goal) {
        Triple triple =
                setting.layout().triples(goal.pattern().orElseThrow(), Node.ANY).get(0);
        List<Node> nodes = Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                .map(term -> node(term.equals(Node.ANY) ? fresh("any") : term))
                .toList();
        add(new HelperFunctor("noValue"), nodes);
    }

    @Override
    protected void call(Call call) {
        List<Node> arguments = values(call.arguments());
        if (call.procedure() instanceof StockNegation.Fails fails) {
            Builtin test = functorOf(fails.procedure(), arguments);
            arguments.add(0, NodeFactory.createURI(test.getURI()));
            add(new ExternalFunctor(ExternalFunctor.UNLESS, iri -> Optional.of(test)), arguments);
        } else {
            add(functorOf(call.procedure(), arguments), arguments);
        }
    }

    /** The functor for a procedure. What it takes beside the procedure's arguments is added to them. */
    private Builtin functorOf(Procedure procedure, List<Node> arguments) {
        if (procedure instanceof Construct construct) {
            return constructor(construct.shape(), arguments);
        }
        if (List.of(Identity.SAME, Primitive.NOT_BLANK, Primitive.NOT_LIST).contains(procedure)) {
            return Functors.helper(procedure.name());
        }
        Definition definition = setting.linker()
                .apply(procedure)
                .orElseThrow(() -> new RifException(origin.about(JenaExportCode.JENA_CALL, procedure.name())));
        String name = Functors.nameOf(definition);
        if (name != null) {
            return Functors.builtin(name);
        }
        arguments.add(0, constant(NodeFactory.createURI(definition.iri())));
        Optional<Builtin> external = Optional.of(Functors.external(definition));
        return new ExternalFunctor(ExternalFunctor.nameFor(definition.kind()), iri -> external);
    }

    @Override
    protected List<ClauseEntry> conclusion(Atom head) {
        if (head.predicate().equals(Relation.EQUALITY)) {
            return List.of(functor(new HelperFunctor("equate"), nodes(head.arguments())));
        }
        if (head.isTriple() && !isPlain(head)) {
            List<Node> terms = List.of(
                    head.arguments().get(0), head.predicate(), head.arguments().get(1));
            return List.of(functor(new HelperFunctor("conclude"), nodes(terms)));
        }
        if (head.predicate().equals(StockRules.SHOWN)) {
            return List.of(functor(new HelperFunctor("show"), nodes(head.arguments())));
        }
        List<ClauseEntry> entries = new ArrayList<>();
        stored(head).forEach(triple -> entries.add(new TriplePattern(triple)));
        if (head.predicate() instanceof Relation relation && relation.symbol().hasURI(Reserved.HIDE)) {
            entries.add(functor(new HelperFunctor("hide"), nodes(head.arguments())));
        }
        if (head.is(Relation.Role.VIOLATION)) {
            List<Node> details = new ArrayList<>(List.of(string(origin.describe() + " is violated")));
            details.addAll(nodes(head.arguments()));
            entries.add(functor(new HelperFunctor("violation"), details));
        }
        return entries;
    }

    /** Whether {@link StockGraph#conclude} would do no more than Jena does for a triple in a head. */
    private boolean isPlain(Atom triple) {
        return triple.predicate().isURI()
                && !triple.predicate().equals(OWL.sameAs.asNode())
                && triple.arguments().stream()
                        .noneMatch(term -> setting.mayMakeLists() && (term.isVariable() || term instanceof Compound));
    }
}
