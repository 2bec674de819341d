package org.rifjena.suite.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Rif;
import org.rifjena.imports.Importer;
import org.rifjena.io.Locator;
import org.rifjena.model.Const;
import org.rifjena.model.Profile;
import org.rifjena.program.Origin;
import org.rifjena.suite.w3c.GraphReasoning.Verdict;
import org.rifjena.testing.Shared;

/** Schneider and Mainzer's suites, and the RL cases of the OWL 2 conformance tests. */
class OwlRlSuiteTest {
    /** These take a float out of range to be ill-typed. In XML Schema 1.1 it is rounded, so the graph is consistent. */
    private static final Set<String> OUT_OF_RANGE = Set.of(
            "rdfbased-dat-dtype-double-illtyped-hi",
            "rdfbased-dat-dtype-double-illtyped-lo",
            "rdfbased-dat-dtype-float-illtyped-hi",
            "rdfbased-dat-dtype-float-illtyped-lo");

    /** Conclusions that the OWL 2 RL rules can neither derive nor rule out. */
    private static final Set<String> MISSES = Set.of(
            "DisjointClasses-001",
            "DisjointClasses-003",
            "New-Feature-DisjointDataProperties-002",
            "New-Feature-DisjointObjectProperties-001",
            "New-Feature-DisjointObjectProperties-002",
            "New-Feature-Keys-004",
            "New-Feature-ObjectPropertyChain-BJP-004",
            "New-Feature-ObjectQCR-002",
            "New-Feature-ReflexiveProperty-001",
            "WebOnt-I4.6-004",
            "WebOnt-I4.6-005",
            "WebOnt-I5.26-010",
            "WebOnt-I5.5-005",
            "WebOnt-I5.8-006",
            "WebOnt-I5.8-007",
            "WebOnt-I5.8-008",
            "WebOnt-I5.8-009",
            "WebOnt-differentFrom-001",
            "WebOnt-equivalentClass-008",
            "chain2trans1",
            "owl2-rl-rules-fp-differentFrom",
            "owl2-rl-rules-ifp-differentFrom");

    @TestFactory
    Stream<DynamicTest> rlRules() throws IOException {
        return schneider("rl-rules", 273, Rif.builder().profile(Profile.OWL_RDF_BASED));
    }

    @TestFactory
    Stream<DynamicTest> rdfs() throws IOException {
        return schneider("rdfs", 53, Rif.builder().profile(Profile.RDFS));
    }

    private static Stream<DynamicTest> schneider(String suite, int size, Rif.Builder settings) throws IOException {
        Path folder = Shared.path("w3c/owl2-rl/schneider/" + suite);
        GraphReasoning reasoning = new GraphReasoning(settings);
        List<List<String>> cases = GraphReasoning.index(folder);
        assertThat(cases).hasSize(size);
        return cases.stream()
                .map(row -> dynamicTest(row.get(0), () -> {
                    String name = row.get(0);
                    if (row.get(1).equals("INCONSISTENCY")) {
                        assertThat(reasoning.isInconsistent(folder.resolve(name + ".graph.ttl")))
                                .isEqualTo(!OUT_OF_RANGE.contains(name));
                    } else {
                        assertThat(reasoning.entails(
                                        folder.resolve(name + ".premisegraph.ttl"),
                                        folder.resolve(name + ".conclusiongraph.ttl")))
                                .isEqualTo(Verdict.YES);
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> conformance() throws IOException {
        Path folder = Shared.path("w3c/owl2-rl/w3c");
        GraphReasoning reasoning = new GraphReasoning(
                Rif.builder().profile(Profile.OWL_RDF_BASED).map("http://www.w3.org/2002/03owlt/imports/", folder));
        List<List<String>> cases = GraphReasoning.index(folder);
        assertThat(cases).hasSize(84);
        return cases.stream()
                .flatMap(row -> Stream.of(row.get(1).split(","))
                        .map(type -> dynamicTest(
                                row.get(0) + " " + type,
                                () -> check(
                                        reasoning,
                                        folder.resolve("cases/" + row.get(0)),
                                        type,
                                        MISSES.contains(row.get(0))))));
    }

    private static void check(GraphReasoning reasoning, Path files, String type, boolean missed) {
        Path premise = files.resolve("premise.rdf");
        switch (type) {
            case "ConsistencyTest" ->
                assertThat(reasoning.isInconsistent(premise)).isFalse();
            case "InconsistencyTest" ->
                assertThat(reasoning.isInconsistent(premise)).isTrue();
            case "PositiveEntailmentTest" ->
                assertThat(reasoning.entails(premise, files.resolve("conclusion.rdf")))
                        .isEqualTo(missed ? Verdict.UNKNOWN : Verdict.YES);
            case "NegativeEntailmentTest" ->
                assertThat(reasoning.entails(premise, files.resolve("nonconclusion.rdf")))
                        .isEqualTo(missed ? Verdict.UNKNOWN : Verdict.NO);
            default -> throw new IllegalArgumentException(type);
        }
    }

    @Test
    void theProfileHasEveryRuleOfTheSpecificationByName() throws IOException {
        List<String> names = Pattern.compile("(?m)^([a-z0-9-]+): ")
                .matcher(Files.readString(Shared.path("w3c/owl2-rl/rules.md")))
                .results()
                .map(match -> Origin.PROFILE_NAMESPACE + match.group(1))
                .toList();
        Set<String> ids = new Importer(Locator.local(), Map.of(), false, Profile.OWL_DIRECT, null)
                .load(List.of()).profileDocuments(null).stream()
                        .<Const>mapMulti((document, found) -> document.walk(element ->
                                Stream.ofNullable(element.meta().id()).forEach(found)))
                        .map(Const::lexical)
                        .collect(Collectors.toSet());
        assertThat(names).hasSize(78).isSubsetOf(ids);
    }
}
