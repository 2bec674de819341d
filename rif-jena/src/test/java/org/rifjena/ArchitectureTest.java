package org.rifjena;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.diagnostic.Code;
import org.rifjena.testing.Shared;

/** Holds the library to its table of packages, and to what it says of its public API and its messages. */
class ArchitectureTest {
    private static final String ROOT = "org.rifjena";

    /** What each package may use directly; it may also use what those may. The root package is the empty name. */
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            Map.entry("spelling", List.of()),
            Map.entry("diagnostic", List.of()),
            Map.entry("model", List.of("diagnostic")),
            Map.entry("syntax", List.of("model", "spelling")),
            Map.entry("value", List.of()),
            Map.entry("external", List.of("value")),
            Map.entry("builtin", List.of("external", "diagnostic", "spelling")),
            Map.entry("check", List.of("syntax", "program")),
            Map.entry("imports", List.of("syntax", "check")),
            Map.entry("program", List.of("builtin", "diagnostic")),
            Map.entry("translate", List.of("model", "program")),
            Map.entry("engine", List.of("program")),
            Map.entry("reasoner", List.of("imports", "translate", "engine")),
            Map.entry("", List.of("reasoner")));

    private static final Set<String> PUBLIC = Set.of("", "model", "diagnostic", "external");

    private static final Path SOURCES = Shared.project("rif-jena/src/main/java/org/rifjena");

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(Rif.class.getProtectionDomain().getCodeSource().getLocation())
            .that(DescribedPredicate.describe(
                    "are of this module", type -> Files.isDirectory(SOURCES.resolve(partOf(type)))));

    static Stream<String> packages() {
        return MAY_USE.keySet().stream().sorted();
    }

    @ParameterizedTest(name = "package \"{0}\"")
    @MethodSource("packages")
    void aPackageUsesOnlyWhatItMay(String name) {
        Set<String> allowed = reachableFrom(name);
        classes()
                .that(DescribedPredicate.describe(
                        "are in it", type -> partOf(type).equals(name)))
                .should()
                .onlyDependOnClassesThat(DescribedPredicate.describe(
                        "are in " + allowed, type -> !isOurs(type) || allowed.contains(partOf(type))))
                .check(LIBRARY);
    }

    @Test
    void everyPackageIsInTheTable() {
        assertThat(LIBRARY.stream().map(ArchitectureTest::partOf).distinct())
                .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    }

    @Test
    void noInternalTypeAppearsInThePublicApi() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : LIBRARY) {
            if (PUBLIC.contains(partOf(type)) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                        .map(JavaMember::getFullName)
                        .forEach(leaks::add);
                type.getAllClassesSelfIsAssignableTo().stream()
                        .filter(ArchitectureTest::isInternal)
                        .forEach(parent -> leaks.add(type.getName() + " is a " + parent.getName()));
            }
        }
        assertThat(leaks).isEmpty();
    }

    @Test
    void codesAreInTheCatalogueAndNoTwoShareAName() {
        List<JavaClass> catalogue = LIBRARY.stream()
                .filter(type -> type.isAssignableTo(Code.class) && !type.isInterface())
                .toList();
        assertThat(catalogue)
                .isNotEmpty()
                .allMatch(type -> type.isEnum() && partOf(type).equals("diagnostic"));
        assertThat(catalogue.stream()
                        .flatMap(type -> type.getEnumConstants().stream())
                        .map(code -> code.name()))
                .doesNotHaveDuplicates();
    }

    private static Set<String> reachableFrom(String name) {
        Set<String> reached = new HashSet<>(Set.of(name));
        MAY_USE.get(name).forEach(used -> reached.addAll(reachableFrom(used)));
        return reached;
    }

    private static boolean isOurs(JavaClass type) {
        return type.getPackageName().startsWith(ROOT);
    }

    private static boolean isInternal(JavaClass type) {
        return isOurs(type) && !PUBLIC.contains(partOf(type));
    }

    /** The first name after the root package. */
    private static String partOf(JavaClass type) {
        String[] names = type.getPackageName().split("\\.", -1);
        return names.length > 2 ? names[2] : "";
    }
}
