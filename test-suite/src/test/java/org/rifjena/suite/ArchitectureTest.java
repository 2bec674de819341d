package org.rifjena.suite;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Code;

/** Holds every module to the table of packages, and the library to what it says of its public API and its messages. */
class ArchitectureTest {
    private static final String ROOT = "org.rifjena";

    /** What each package may use directly; it may also use what those may. The root package is the empty name. */
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            Map.entry("spelling", List.of()),
            Map.entry("diagnostic", List.of()),
            Map.entry("model", List.of("diagnostic")),
            Map.entry("syntax", List.of("model", "spelling", "io")),
            Map.entry("value", List.of()),
            Map.entry("external", List.of("value")),
            Map.entry("builtin", List.of("external", "diagnostic", "spelling")),
            Map.entry("program", List.of("builtin")),
            Map.entry("language", List.of("syntax", "program")),
            Map.entry("check", List.of("syntax", "program")),
            Map.entry("translate", List.of("model", "program")),
            Map.entry("engine", List.of("backend")),
            Map.entry("backend", List.of("program")),
            Map.entry("stable", List.of("engine", "backend")),
            Map.entry("io", List.of("diagnostic")),
            Map.entry("data", List.of("syntax", "value")),
            Map.entry("owlapi", List.of("data")),
            Map.entry("profile", List.of("syntax", "program")),
            Map.entry("imports", List.of("data", "profile", "language")),
            Map.entry("view", List.of("engine", "translate", "syntax")),
            Map.entry("survey", List.of("imports", "view")),
            Map.entry("reasoning", List.of("survey", "stable", "check")),
            Map.entry("query", List.of("reasoning")),
            Map.entry("explain", List.of("query")),
            Map.entry("infgraph", List.of("explain")),
            Map.entry("dataset", List.of("reasoning")),
            Map.entry("", List.of("infgraph", "dataset")),
            Map.entry("spi", List.of("")),
            Map.entry("fuseki", List.of("spi")),
            Map.entry("cli", List.of("fuseki")),
            Map.entry("suite", List.of("cli")),
            Map.entry("benchmark", List.of("cli")));

    /** What other modules may use: the public API, and {@code spi}. */
    private static final Set<String> PUBLIC = Set.of("", "model", "diagnostic", "external", "spi");

    /** The main classes of every module. */
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/org/rifjena/testing/"))
            .importPackages(ROOT);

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
                .check(CLASSES);
    }

    @Test
    void everyPackageIsInTheTable() {
        assertThat(CLASSES.stream().map(ArchitectureTest::partOf).distinct())
                .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cli", "fuseki"})
    void aModuleIsBuiltOnThePublicApi(String module) {
        classes()
                .that(DescribedPredicate.describe(
                        "are in it", type -> partOf(type).equals(module)))
                .should()
                .onlyDependOnClassesThat(DescribedPredicate.describe(
                        "are not internal to the library",
                        type -> !isInternal(type) || Set.of("cli", "fuseki").contains(partOf(type))))
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycleAtAnyDepth() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void noInternalTypeAppearsInThePublicApi() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : CLASSES) {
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
        List<JavaClass> catalogue = CLASSES.stream()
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
