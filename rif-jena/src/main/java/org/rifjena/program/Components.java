package org.rifjena.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The strongly connected components of a graph, found on demand by Tarjan's method, without recursion. */
public final class Components<T> {
    private final Function<T, ? extends Collection<T>> successors;
    private final Map<T, Visit> visits = new HashMap<>();
    private final List<T> inOrder = new ArrayList<>();
    private final Deque<Visit> path = new ArrayDeque<>();
    private final Deque<Visit> open = new ArrayDeque<>();
    private int finished;

    public Components(Function<T, ? extends Collection<T>> successors) {
        this.successors = successors;
    }

    /** The number of a vertex's component. No edge leads to a higher number. */
    public int of(T vertex) {
        Visit visit = visits.get(vertex);
        return (visit == null ? explore(vertex) : visit).component;
    }

    /** The vertices that have been reached so far, by the numbers of their components. */
    public List<T> inOrder() {
        return List.copyOf(inOrder);
    }

    private Visit explore(T start) {
        Visit first = enter(start);
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (visit.next.hasNext()) {
                T vertex = visit.next.next();
                Visit seen = visits.get(vertex);
                if (seen == null) {
                    enter(vertex);
                } else if (seen.component < 0) {
                    visit.lowest = Math.min(visit.lowest, seen.order);
                }
                continue;
            }
            path.pop();
            if (visit.lowest < visit.order) {
                path.element().lowest = Math.min(path.element().lowest, visit.lowest);
                continue;
            }
            while (visit.component < 0) {
                Visit member = open.pop();
                member.component = finished;
                inOrder.add(member.vertex);
            }
            finished++;
        }
        return first;
    }

    private Visit enter(T vertex) {
        Visit visit = new Visit(vertex, visits.size(), successors.apply(vertex).iterator());
        visits.put(vertex, visit);
        path.push(visit);
        open.push(visit);
        return visit;
    }

    private final class Visit {
        final T vertex;
        final int order;
        final Iterator<T> next;
        int lowest;
        int component = -1;

        Visit(T vertex, int order, Iterator<T> next) {
            this.vertex = vertex;
            this.order = order;
            this.next = next;
            this.lowest = order;
        }
    }
}
