package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Shared;

class LanguageExamplesTest {
    private static final Pattern SESSION = Pattern.compile("(?s)```sh\nbin/rif (.*?)\n```\n\n```text\n(.*?)```");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lists",
                "fibonacci",
                "merging",
                "game",
                "descendants",
                "missing-points",
                "assembly",
                "routes",
                "control",
                "shifts",
                "orders",
                "sources"
            })
    void eachCommandPrintsWhatItsPageShows(String example) throws IOException {
        String page = Files.readString(Shared.project("examples/" + example + "/README.md"));
        if (page.contains("bin/rif models")) {
            Shared.requireProgram("clingo");
        }
        assertThat(SESSION.matcher(page).results()).isNotEmpty().allSatisfy(session -> {
            Object[] words = WORD.matcher(session.group(1))
                    .results()
                    .map(LanguageExamplesTest::argument)
                    .toArray();
            assertThat(rif(words).succeeds().lines())
                    .containsExactlyInAnyOrderElementsOf(
                            session.group(2).lines().toList());
        });
    }

    private static Object argument(MatchResult word) {
        if (word.group(1) != null) {
            return word.group(1);
        }
        int file = word.group().indexOf("examples/");
        return file < 0
                ? word.group()
                : word.group().substring(0, file) + Shared.project(word.group().substring(file));
    }

    @Test
    void aDrawnPositionIsUnknown() {
        Path rules = Shared.project("examples/game/game.rifps");
        Path moves = Shared.project("examples/game/moves.ttl");
        assertThat(rif("run", rules, "--data", moves).succeeds().err())
                .contains("2 fact(s) are neither true nor false");
        assertThat(rif("entails", rules, "ex:d # ex:Won", "--data", moves)
                        .exits(3)
                        .lines())
                .containsExactly("unknown");
        assertThat(rif("entails", rules, "ex:a # ex:Won", "--data", moves)
                        .exits(1)
                        .lines())
                .containsExactly("no");
    }

    @Test
    void theFoundersOfRoyal92HaveTheDescendantsThatASearchFinds() {
        Path data = Shared.path("data/royal92/royal92.ttl");
        Graph graph = RDFDataMgr.loadGraph(data.toString());
        List<String> expected = graph.stream(Node.ANY, RDF.Nodes.type, g("Person"))
                .map(Triple::getSubject)
                .filter(person -> graph.stream(Node.ANY, g("child"), person)
                        .noneMatch(family -> graph.contains(family.getSubject(), g("husband"), Node.ANY)
                                || graph.contains(family.getSubject(), g("wife"), Node.ANY)))
                .map(person -> "<" + person.getURI() + ">\t"
                        + descendants(person, graph, new HashSet<>()).size())
                .toList();
        Path rules = Shared.project("examples/descendants/descendants.rifps");
        List<String> lines = rif("query", rules, "--data", data, "--format", "tsv", "-q", "?p[g:descendants -> ?n]")
                .succeeds()
                .lines();
        assertThat(lines.subList(1, lines.size())).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }

    private static Set<Node> descendants(Node person, Graph graph, Set<Node> found) {
        Stream.of(g("husband"), g("wife"))
                .flatMap(role -> graph.stream(Node.ANY, role, person))
                .flatMap(family -> graph.stream(family.getSubject(), g("child"), Node.ANY))
                .map(Triple::getObject)
                .filter(found::add)
                .forEachOrdered(child -> descendants(child, graph, found));
        return found;
    }

    private static Node g(String name) {
        return NodeFactory.createURI("http://example.org/genealogy#" + name);
    }

    @Test
    void elevenBoxesOfSodaHallLackASensor() {
        Run run = rif(
                "run",
                Shared.project("examples/missing-points/missing-points.rifps"),
                "--data",
                Shared.path("data/brick/Brick-1.1.nt"),
                "--data",
                Shared.path("data/brick/soda_hall.nt"),
                "--profile",
                "owl-rdf-based",
                "--only",
                "http://example.org/lacks",
                "--format",
                "nt");
        assertThat(run.succeeds().lines()).hasSize(11);
    }
}
