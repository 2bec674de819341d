package org.rifjena.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A directed graph that can say which of its nodes lie on a cycle, in linear time and without recursion. */
final class Cycles<N> {
    private final Map<N, List<N>> forward = new HashMap<>();
    private final Map<N, List<N>> backward = new HashMap<>();

    /** Adds an edge between two different nodes. */
    void add(N from, N to) {
        forward.computeIfAbsent(from, node -> new ArrayList<>()).add(to);
        backward.computeIfAbsent(to, node -> new ArrayList<>()).add(from);
    }

    /** The nodes of all strongly connected components that have more than one, by Kosaraju's two searches. */
    Set<N> members() {
        List<N> finished = new ArrayList<>();
        Set<N> seen = new HashSet<>();
        forward.keySet().forEach(node -> finished.addAll(search(node, forward, seen)));
        Collections.reverse(finished);
        seen.clear();
        Set<N> members = new HashSet<>();
        for (N node : finished) {
            List<N> component = search(node, backward, seen);
            if (component.size() > 1) {
                members.addAll(component);
            }
        }
        return members;
    }

    /** The nodes that are newly reached from one, each after all that it leads to. */
    private List<N> search(N start, Map<N, List<N>> edges, Set<N> seen) {
        List<N> finished = new ArrayList<>();
        Deque<N> path = new ArrayDeque<>();
        Deque<Iterator<N>> untried = new ArrayDeque<>(List.of(List.of(start).iterator()));
        while (untried.element().hasNext() || !path.isEmpty()) {
            if (!untried.element().hasNext()) {
                untried.pop();
                finished.add(path.pop());
                continue;
            }
            N next = untried.element().next();
            if (seen.add(next)) {
                path.push(next);
                untried.push(edges.getOrDefault(next, List.of()).iterator());
            }
        }
        return finished;
    }
}
