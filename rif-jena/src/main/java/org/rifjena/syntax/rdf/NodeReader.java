package org.rifjena.syntax.rdf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.spelling.Spelling;
import org.rifjena.syntax.rdf.Descriptions.Statement;
import org.rifjena.syntax.striped.Parts;
import org.rifjena.syntax.striped.Place;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Tag;
import org.rifjena.syntax.text.ReadContext;

/** Reads a node of RIF in RDF, and the nodes under it. A node may be used in several places, but not within itself. */
final class NodeReader {
    /** Shared nodes may unfold to this many steps, and {@link #UNFOLDING} more for each triple. */
    private static final int FREE_STEPS = 1_000_000;

    private static final int UNFOLDING = 10;

    private final Descriptions descriptions;
    private final ReadContext context;
    private final Set<Node> path = new HashSet<>();
    private final long maxSteps;
    private long steps;

    NodeReader(Descriptions descriptions, ReadContext context) {
        this.descriptions = descriptions;
        this.context = context;
        this.maxSteps = FREE_STEPS + (long) UNFOLDING * descriptions.all().size();
    }

    static boolean isRifProperty(Node property) {
        String name = RifVocabulary.localName(property);
        return !name.isEmpty() && !name.equals("usedWithProfile");
    }

    /** The part of the model, or null after reporting a fault. {@code mention} is where the node was referred to. */
    @Nullable
    Object read(Node node, Place place, Span mention) {
        List<Statement> statements = describe(node, mention);
        Span span = statements.isEmpty() ? mention : statements.get(0).span;
        if (span.line() == 0) {
            // Rules are told apart by their places, so parts that have none in a text still get distinct ones.
            span = new Span(span.source(), 0, 0, 0, (int) steps);
        }
        Tag tag = tag(node, statements, place, span);
        if (tag == null) {
            return null;
        }
        if (!path.add(node)) {
            throw context.failure(InterchangeCode.CYCLIC_RULES.at(span));
        }
        boolean isLevel = !tag.isPair() || (place != Place.SLOT && place != Place.NAMED_ARG);
        if (isLevel) {
            context.enter(span);
        }
        Object value = build(node, tag, statements, span);
        if (isLevel) {
            context.leave();
        }
        path.remove(node);
        return value;
    }

    private List<Statement> describe(Node node, Span mention) {
        List<Statement> statements = descriptions.of(node);
        steps += 1 + statements.size();
        if (steps > maxSteps) {
            throw context.failure(InterchangeCode.SHARING_LIMIT.at(mention, maxSteps));
        }
        return statements;
    }

    /** The node's type; or, if it has none, the only class that has all its properties. */
    private @Nullable Tag tag(Node node, List<Statement> statements, Place place, Span span) {
        List<String> types = new ArrayList<>();
        List<String> properties = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement.property().equals(RDF.Nodes.type)
                    && !RifVocabulary.localName(statement.value()).isEmpty()) {
                statement.used = true;
                types.add(RifVocabulary.localName(statement.value()));
            } else if (isRifProperty(statement.property())) {
                properties.add(RifVocabulary.localName(statement.property()));
            }
        }
        List<Tag> candidates = types.isEmpty()
                ? Stream.of(Tag.values())
                        .filter(tag -> tag != Tag.EXPR && propertiesOf(tag).containsAll(properties))
                        .toList()
                : types.stream().flatMap(type -> Tag.named(type).stream()).toList();
        if (candidates.size() == 1 && types.size() <= 1) {
            return candidates.get(0);
        }
        String name = node.isBlank() ? "this node" : NodeFmtLib.strNT(node);
        if (types.size() == 1) {
            context.report(Tag.unsupported(types.get(0), "", "rif:" + types.get(0), span)
                    .orElseGet(() -> InterchangeCode.UNKNOWN_NODE.at(
                            span,
                            "rif:" + types.get(0) + " is no RIF class" + guess(types.get(0), Tag.localNames()),
                            place.expected())));
        } else {
            String fault = types.isEmpty() ? " has no RIF type" : " has several RIF types: " + String.join(", ", types);
            context.report(InterchangeCode.UNKNOWN_NODE.at(span, name + fault, "a node of type " + place.expected()));
        }
        return null;
    }

    private @Nullable Object build(Node node, Tag tag, List<Statement> statements, Span span) {
        Parts parts = new Parts(tag, span, context, role -> "rif:" + role.property());
        if (node.isURI() && !tag.isPair()) {
            parts.add(Role.ID, new Const(node.getURI(), Const.IRI, Meta.at(span)), "an IRI", span);
        }
        List<String> allowed = propertiesOf(tag);
        Set<Node> seen = new HashSet<>();
        List<Statement> texts = new ArrayList<>();
        for (Statement statement : statements) {
            if (!isRifProperty(statement.property())) {
                continue;
            }
            statement.used = true;
            String name = RifVocabulary.localName(statement.property());
            int index = allowed.indexOf(name);
            Optional<Diagnostic> refusal = Tag.unsupported(name, tag.localName(), "rif:" + name, statement.span);
            if (refusal.isPresent()) {
                parts.fail(refusal.get());
            } else if (index < 0) {
                parts.fail(InterchangeCode.UNKNOWN_PROPERTY.at(
                        statement.span,
                        tag.localName(),
                        "rif:" + name,
                        guess(name, allowed),
                        String.join(", ", allowed)));
            } else if (!seen.add(statement.property())) {
                parts.fail(InterchangeCode.REPEATED_PART.at(statement.span, tag.localName(), "rif:" + name));
            } else if (index < tag.roles().size()) {
                fill(tag.roles().get(index), statement, parts);
            } else {
                texts.add(statement);
            }
        }
        if (tag != Tag.CONST && tag != Tag.VAR) {
            return parts.build();
        }
        String wanted = tag == Tag.VAR ? "rif:varname" : "rif:constIRI, rif:constname or rif:value";
        if (texts.size() > 1) {
            parts.fail(InterchangeCode.REPEATED_PART.at(span, tag.localName(), wanted));
        } else if (texts.isEmpty() && !parts.isFaulty()) {
            parts.fail(InterchangeCode.MISSING_PART.at(span, tag.localName(), wanted, "a literal"));
        }
        return parts.isFaulty() ? null : leaf(texts.get(0), parts.meta());
    }

    /** The properties of the tag's roles, in their order, and then those that give its text. */
    private static List<String> propertiesOf(Tag tag) {
        List<String> names = new ArrayList<>();
        tag.roles().forEach(role -> names.add(role.property()));
        if (tag == Tag.VAR) {
            names.add(RifVocabulary.localName(RifVocabulary.VARNAME));
        } else if (tag == Tag.CONST) {
            Stream.of(RifVocabulary.CONST_IRI, RifVocabulary.CONST_NAME, RifVocabulary.VALUE)
                    .forEach(property -> names.add(RifVocabulary.localName(property)));
        }
        return names;
    }

    private void fill(Role role, Statement statement, Parts parts) {
        if (role.place() == Place.TEXT) {
            parts.add(role, text(statement, role == Role.LOCATION || role == Role.PROFILE), "this", statement.span);
            return;
        }
        for (Statement filler : role.isList() ? items(statement, parts) : List.of(statement)) {
            parts.add(role, read(filler.value(), role.place(), filler.span), "this node", filler.span);
        }
    }

    /** The {@code rdf:first} statements of the list that is the value of a statement. */
    private List<Statement> items(Statement owner, Parts parts) {
        List<Statement> items = new ArrayList<>();
        Set<Node> cells = new HashSet<>();
        Node cell = owner.value();
        while (!cell.equals(RDF.Nodes.nil)) {
            List<Statement> statements = describe(cell, owner.span);
            Statement first = only(RDF.Nodes.first, statements);
            Statement rest = only(RDF.Nodes.rest, statements);
            if (first == null || rest == null || !cells.add(cell)) {
                parts.fail(InterchangeCode.MALFORMED_RDF_LIST.at(
                        owner.span, "rif:" + RifVocabulary.localName(owner.property())));
                return List.of();
            }
            first.used = true;
            rest.used = true;
            statements.forEach(statement -> statement.used |= statement.value().equals(RDF.Nodes.List));
            items.add(first);
            cell = rest.value();
        }
        return items;
    }

    private static @Nullable Statement only(Node property, List<Statement> statements) {
        List<Statement> found = statements.stream()
                .filter(statement -> statement.property().equals(property))
                .toList();
        return found.size() == 1 ? found.get(0) : null;
    }

    private @Nullable Term leaf(Statement statement, Meta meta) {
        Node property = statement.property();
        Node value = statement.value();
        if (property.equals(RifVocabulary.VALUE) && value.isLiteral() && value.getLiteralBaseDirection() == null) {
            return value.getLiteralLanguage().isEmpty()
                    ? context.names()
                            .constant(
                                    value.getLiteralLexicalForm(),
                                    context.names().resolve(value.getLiteralDatatypeURI(), meta.span()),
                                    meta)
                    : new Const(
                            value.getLiteralLexicalForm() + "@" + value.getLiteralLanguage(),
                            Const.PLAIN_LITERAL,
                            meta);
        }
        boolean isIri = property.equals(RifVocabulary.CONST_IRI);
        String text = text(statement, isIri);
        if (text == null) {
            return null;
        }
        return property.equals(RifVocabulary.VARNAME)
                ? new Var(context.names().share(text), meta)
                : context.names().constant(text, isIri ? Const.IRI : Const.LOCAL, meta);
    }

    private @Nullable String text(Statement statement, boolean isIri) {
        Node value = statement.value();
        if (value.isLiteral() && value.getLiteralLanguage().isEmpty()) {
            return value.getLiteralLexicalForm();
        } else if (value.isURI() && isIri) {
            return value.getURI();
        }
        context.report(InterchangeCode.MISPLACED_PART.at(
                statement.span,
                value.isBlank() ? "a blank node" : NodeFmtLib.strNT(value),
                "rif:" + RifVocabulary.localName(statement.property()),
                statement.property().equals(RifVocabulary.VALUE) ? "a literal with no text direction" : "a string"));
        return null;
    }

    private static String guess(String name, List<String> candidates) {
        return Spelling.didYouMean(Spelling.nearest(name, candidates).map(near -> "rif:" + near));
    }
}
