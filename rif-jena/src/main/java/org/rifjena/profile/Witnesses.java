package org.rifjena.profile;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.value.Datatype;

/**
 * A few values that stand for all others. Two datatypes that share a value share one of these, and a datatype that
 * has a value which another lacks has such a one among these.
 */
final class Witnesses {
    private static final List<String> FORMS = Stream.concat(
                    Stream.of(0, 7, 8, 15, 16, 31, 32, 63, 64)
                            .map(BigInteger.ONE::shiftLeft)
                            .flatMap(bound -> Stream.of(bound.toString(), "-" + bound)),
                    Arrays.stream(("0|0.5|a|a_|a:b|a b| a|a\n|a@en||P1D|P1M|00:00:00|2000-01-01|2000-01-01T00:00:00"
                                    + "|2000-01-01T00:00:00Z")
                            .split("\\|", -1)))
            .toList();

    private static final Map<String, Set<Node>> FOUND = new ConcurrentHashMap<>();

    private Witnesses() {}

    /** Those in a datatype that can be recognised. */
    static Set<Node> of(String datatype) {
        return FOUND.computeIfAbsent(
                datatype,
                iri -> Stream.of(Datatype.of(iri), Datatype.STRING, Datatype.PLAIN_LITERAL)
                        .filter(Objects::nonNull)
                        .flatMap(type -> FORMS.stream().flatMap(form -> Stream.ofNullable(type.parse(form))))
                        .filter(value -> Datatypes.holds(iri, value))
                        .collect(Collectors.toUnmodifiableSet()));
    }
}
