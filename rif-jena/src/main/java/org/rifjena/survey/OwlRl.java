package org.rifjena.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.value.Datatype;
import org.rifjena.value.Numbers;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;

/**
 * Finds the axioms that are outside OWL 2 RL. Its grammar allows some class expressions only as subclasses, where rules
 * must recognise members, and others only as superclasses, where rules must draw consequences.
 */
final class OwlRl {
    private static final Set<Node> UNIVERSAL = Terminology.owl("topObjectProperty topDataProperty");
    private static final Set<Node> QUALIFIERS = Terminology.owl("onClass onDataRange");
    private static final Set<Node> OWL_NUMBERS = Terminology.owl("real rational");
    private static final Node REFLEXIVE = Vocabulary.owl("ReflexiveProperty");
    private static final Node DISJOINT_CLASSES = Vocabulary.owl("AllDisjointClasses");

    /** A class expression in the place of a superclass, or of a subclass. */
    private record Use(Node expression, boolean asSuperclass) {}

    private final Ontology ontology;
    private final Deque<Use> pending = new ArrayDeque<>();
    private final Set<String> faults = new TreeSet<>();

    private OwlRl(Ontology ontology) {
        this.ontology = ontology;
    }

    /** The axioms that use each construct which RL lacks, by the construct's description. */
    static Map<String, List<Triple>> outside(Ontology ontology) {
        Map<String, List<Triple>> found = new TreeMap<>();
        ontology.axioms().forEach(axiom -> {
            for (String fault : new OwlRl(ontology).faultsOf(axiom)) {
                found.computeIfAbsent(fault, key -> new ArrayList<>()).add(axiom);
            }
        });
        return found;
    }

    private Set<String> faultsOf(Triple axiom) {
        checkAxiom(axiom);
        Set<Use> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Use use = pending.pop();
            if (!use.asSuperclass() && Terminology.TOP.contains(use.expression())) {
                faults.add("owl:Thing as a subclass");
            } else if (!use.asSuperclass() && isUnknownDatatype(use.expression())) {
                faults.add("the datatype " + use.expression().getLocalName());
            } else if (use.expression().isBlank() && seen.add(use)) {
                ontology.about(use.expression()).stream()
                        .filter(part -> Terminology.CONSTRUCTORS.contains(part.getPredicate()))
                        .forEach(part -> checkExpression(part, use.asSuperclass()));
            }
        }
        return faults;
    }

    private static boolean isUnknownDatatype(Node term) {
        return OWL_NUMBERS.contains(term)
                || (term.isURI()
                        && term.getURI().startsWith(Datatype.Namespace.XS)
                        && Datatype.of(term.getURI()) == null);
    }

    private void checkAxiom(Triple axiom) {
        Node subject = axiom.getSubject();
        Node object = axiom.getObject();
        switch (axiom.getPredicate().getLocalName()) {
            case "subClassOf" -> {
                use(subject, false);
                use(object, true);
            }
            case "equivalentClass" ->
                List.of(subject, object).forEach(side -> {
                    use(side, false);
                    use(side, true);
                });
            case "disjointWith" -> List.of(subject, object).forEach(side -> use(side, false));
            case "hasKey" -> use(subject, false);
            case "domain", "range" -> {
                checkProperty(subject);
                use(object, true);
            }
            case "type" -> {
                if (object.equals(REFLEXIVE)) {
                    faults.add("owl:ReflexiveProperty");
                }
                use(object, true);
            }
            case "members" -> {
                if (ontology.about(subject).contains(Triple.create(subject, Vocabulary.TYPE, DISJOINT_CLASSES))) {
                    ontology.items(object).forEach(member -> use(member, false));
                }
            }
            case "disjointUnionOf" -> faults.add("owl:disjointUnionOf");
            case "subPropertyOf" -> {
                checkProperty(subject);
                checkProperty(UNIVERSAL.contains(object) ? subject : object);
            }
            case "equivalentProperty", "inverseOf", "propertyDisjointWith", "onProperty" ->
                List.of(subject, object).forEach(this::checkProperty);
            case "propertyChainAxiom" -> {
                checkProperty(subject);
                ontology.items(object).forEach(this::checkProperty);
            }
            default -> {
                // A constructor on a named class says that the two are equivalent.
                if (subject.isURI() && Terminology.CONSTRUCTORS.contains(axiom.getPredicate())) {
                    checkExpression(axiom, false);
                    checkExpression(axiom, true);
                }
            }
        }
    }

    private void checkProperty(Node property) {
        if (Vocabulary.isReserved(property) && !Terminology.PLAIN_PROPERTIES.contains(property)) {
            faults.add("a reserved name as an ordinary property");
        }
    }

    private void checkExpression(Triple part, boolean asSuperclass) {
        String constructor = part.getPredicate().getLocalName();
        Node value = part.getObject();
        boolean allowed = switch (constructor) {
            case "hasValue", "intersectionOf" -> true;
            case "unionOf", "oneOf", "someValuesFrom" -> !asSuperclass;
            case "complementOf", "allValuesFrom" -> asSuperclass;
            case "maxCardinality", "maxQualifiedCardinality" -> asSuperclass && (is(value, 0) || is(value, 1));
            default -> false;
        };
        if (!allowed) {
            faults.add(describe(constructor, asSuperclass));
            return;
        }
        switch (constructor) {
            case "intersectionOf", "unionOf" -> ontology.items(value).forEach(item -> use(item, asSuperclass));
            case "someValuesFrom" -> useFiller(value);
            case "complementOf" -> use(value, false);
            case "allValuesFrom" -> use(value, true);
            default ->
                ontology.about(part.getSubject()).stream()
                        .filter(other -> QUALIFIERS.contains(other.getPredicate()))
                        .forEach(other -> useFiller(other.getObject()));
        }
    }

    private static String describe(String constructor, boolean asSuperclass) {
        String place = switch (constructor) {
            case "unionOf", "oneOf", "someValuesFrom" -> " as a superclass";
            case "complementOf", "allValuesFrom" -> " as a subclass";
            case "maxCardinality", "maxQualifiedCardinality" -> asSuperclass ? " above 1" : " as a subclass";
            default -> "";
        };
        return "owl:" + constructor + place;
    }

    private static boolean is(Node term, long number) {
        return Values.canonical(term).equals(Numbers.of(number));
    }

    private void useFiller(Node expression) {
        if (!Terminology.TOP.contains(expression)) {
            use(expression, false);
        }
    }

    private void use(Node expression, boolean asSuperclass) {
        pending.push(new Use(expression, asSuperclass));
    }
}
