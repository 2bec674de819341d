package org.rifjena.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Location;

/**
 * How something came to be imported.
 *
 * @param at the place that names it
 * @param holder what that place is in, if that was read from a location
 * @param before how that came to be imported in turn
 */
record ImportChain(
        Span at, @Nullable Location holder, @Nullable ImportChain before) {
    /** Of what the caller named. */
    static final ImportChain START = new ImportChain(Span.NONE, null, null);

    private static final int SHOWN_LINKS = 20;

    /** A graph that has no location, such as one of remote data, is trusted no more than what named it. */
    ImportChain then(Span next, @Nullable Location in) {
        return new ImportChain(next, in == null ? holder : in, this);
    }

    /** The same failure, with this chain shown under its last error. */
    RifException explain(RifException failure) {
        List<Span> places = new ArrayList<>();
        for (ImportChain link = this; link.before != null; link = link.before) {
            places.add(link.at);
        }
        List<Diagnostic> diagnostics = new ArrayList<>(failure.diagnostics());
        int last = diagnostics.stream().map(Diagnostic::isError).toList().lastIndexOf(true);
        Diagnostic error = diagnostics.get(last);
        places.remove(error.span());
        String chain = places.stream()
                        .limit(SHOWN_LINKS)
                        .map(place -> "\n  imported from " + place)
                        .collect(Collectors.joining())
                + (places.size() > SHOWN_LINKS ? "\n  and " + (places.size() - SHOWN_LINKS) + " more" : "");
        diagnostics.set(last, error.withHint(error.hint() + chain));
        return new RifException(failure.kind(), diagnostics, failure.getCause());
    }
}
