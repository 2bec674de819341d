package org.rifjena.translate;

import java.util.List;
import org.apache.jena.graph.Node;
import org.rifjena.model.Term;

/**
 * A negation or an aggregate in its author's terms, for explanations.
 *
 * @param group the variables of the formula whose values are the first arguments of the question's rows
 */
public record SourceQuestion(Term formula, List<Node> group) {}
