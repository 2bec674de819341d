package org.rifjena.suite.languages;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.testing.Translated;

/** Public SHACL rules give the triples that TopBraid's engine does when it is repeated to a fixpoint. */
class ShaclCasesTest {
    private static boolean isLarge(RuleCase row) {
        return row.name().startsWith("qudt") || row.name().startsWith("brick");
    }

    @TestFactory
    Stream<DynamicTest> agree() throws IOException {
        return RuleCase.of("shacl-af")
                .filter(row -> !isLarge(row))
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> check(row, row.load())));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> largeOnesAgree() throws IOException {
        return RuleCase.of("shacl-af")
                .filter(ShaclCasesTest::isLarge)
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> check(row, row.load())));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> theirRifAgrees() throws IOException {
        return RuleCase.of("shacl-af")
                .filter(row -> !isLarge(row) || row.name().equals("brick-g36"))
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> {
                    Rif.Builder converted = Rif.builder().strict(true);
                    row.load().documents().forEach(document -> converted.rulesFromString(Rif.write(document)));
                    check(row, converted.build());
                }));
    }

    private static void check(RuleCase row, RuleSet rules) {
        Translated.assertSame(row.conclusions(rules), RuleCase.read(List.of(row.expected())), row.name());
    }
}
