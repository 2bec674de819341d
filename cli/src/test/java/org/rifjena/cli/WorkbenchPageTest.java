package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** The workbench of {@code rif serve} over the family example, in a real browser. */
@Timeout(180)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WorkbenchPageTest {
    private static final Path RULES = Shared.project("examples/family/family.rifps");
    private static final String ROWS = "#results tbody tr";
    private static final String MARKUP = "<script>document.title='ran'</script><img src=x>";

    private static final String PREFIX = "PREFIX fam: <http://example.org/family#>\n";

    /** Eight ancestors, three gaps in years and one laureate of the second generation. */
    private static final String FAMILY_CONCLUSIONS = "12 results, 12 inferred";

    private final Serving server = new Serving();
    private final Serving other = new Serving();
    private Browser browser;
    private Path rulesFile;
    private String family;
    private Http client;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException, InterruptedException {
        browser = new Browser();
        family = Files.readString(RULES);
        rulesFile = Files.writeString(folder.resolve("family.rifps"), family);
        Path data = Files.writeString(
                folder.resolve("family.ttl"),
                "PREFIX curie: <http://example.org/family#>\n" + Files.readString(RULES.resolveSibling("family.ttl")));
        client = server.start(rulesFile, data);
    }

    @BeforeEach
    void openPage() {
        browser.open(url(client));
        browser.sees("#results-state", FAMILY_CONCLUSIONS);
        browser.sees("#rules-state", "In force. No errors.");
    }

    @AfterEach
    void undo() throws IOException, InterruptedException {
        try {
            assertThat(browser.errors())
                    .allMatch(error -> error.matches(
                            ".*(status of (40[049]|412|503)|ERR_CONNECTION_|ERR_EMPTY_RESPONSE|beforeunload).*"));
        } finally {
            browser.open(url(client) + "workbench/icon.svg");
            browser.script("sessionStorage.clear()");
            browser.errors();
            other.stop();
            Files.writeString(rulesFile, family);
            client.send("DELETE", "/ds/rules", "").is(200);
        }
    }

    @AfterAll
    void stop() throws InterruptedException {
        server.stop();
        if (browser != null) {
            browser.close();
        }
    }

    private static String url(Http service) {
        return "http://localhost:" + service.port() + "/";
    }

    private String withRule(String rule) {
        return family.replace("Group(", "Group(\n" + rule + "\n");
    }

    private String rulesInForce() {
        return client.get("/ds/rules").is(200).body();
    }

    private void update(String text) {
        editor("update", "setValue(arguments[0])", text);
        browser.click("#send");
    }

    private Object editor(String pane, String call, Object... arguments) {
        return browser.script(
                "return document.querySelector('#" + pane + " .CodeMirror').CodeMirror." + call, arguments);
    }

    private void run(String language, String query) {
        browser.click("label:has([value=" + language + "])");
        editor("query", "setValue(arguments[0])", query);
        browser.click("#run");
    }

    private void apply(String rules) {
        editor("rules", "setValue(arguments[0])", rules);
        browser.click("#apply");
    }

    @Test
    void aResultLeadsToItsProofAndToTheRule() {
        run("sparql", """
                SELECT ?relation ?who
                WHERE { fam:Helene ?relation ?who . ?who a fam:Woman }
                ORDER BY DESC(?relation) ?who""");
        browser.sees(
                ROWS,
                rows -> rows.containsExactly(
                        "asserted fam:parent fam:Irene",
                        "inferred fam:ancestor fam:Irene",
                        "inferred fam:ancestor fam:Marie"));
        browser.click(ROWS + ":last-child");
        browser.sees(".explanation > details > summary", "fam:Helene[fam:ancestor -> fam:Marie]");
        browser.sees("#proof p", "by fam:ancestorsOfAncestors at line 12", "?b = fam:Irene");
        browser.sees(".premises .premises .leaf", "fam:Irene[fam:parent -> fam:Marie]", "asserted");
        browser.click("#proof p button:nth-of-type(2)");
        browser.sees("#rules div:has(> .cited)", "12 Forall ?a ?b ?c (");
        browser.sees("#statistics tbody tr", "fam:parentsAreAncestors line 7 6 6 ");

        run("rif", "?who[fam:yearsAfterMother -> 37]");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred fam:Eve"));
        browser.click(ROWS);
        browser.sees("#proof", "fam:generationGap", "fam:Eve[fam:born -> 1904]");

        run("rif", "fam:Eve # fam:SecondGenerationLaureate");
        browser.sees("#results-body", "No.");
        browser.click("#results-body button");
        browser.sees("#proof", "fam:laureatesOfLaureates", "fails fam:Eve # fam:Laureate");

        run("sparql", "SELECT *\n{ ?s nobody:p ?o }");
        browser.sees("#query-problems li", "line 2", "nobody:p");
    }

    @Test
    void rulesAreCheckedAsTheyAreTypedAndReplacedOnlyIfRight() throws IOException {
        editor("rules", "focus()");
        editor("rules", "setCursor(7, '      ?child[fam:ancestor -> ?parent'.length)");
        browser.type("s");
        browser.sees("#rules-problems li", "error", "line 8", "?parents");
        browser.sees("#rules .CodeMirror-lint-line-error", "8 ?child[fam:ancestor -> ?parents]");
        browser.sees("#rules .CodeMirror-lint-mark-error", marks -> marks.containsExactly("?parents"));
        browser.click("#apply");
        browser.sees("#rules-state", "Edited, not applied. The change failed.");
        assertThat(client.get("/ds/rules").is(200).body()).isEqualTo(Files.readString(RULES));

        apply("""
                Document(Prefix(fam <http://example.org/family#>) Group(
                  (* fam:noMen *) Forall ?x (rif:error() :- ?x # fam:Man)))""");
        browser.sees("#rules-problems li", "error", "line 2", "fam:noMen");

        apply(Files.readString(RULES).replace("?child # fam:Laureate", "?child # fam:Man"));
        browser.sees("#rules-state", "In force, in place of the files.");
        browser.sees("#results-state", "11 results, 11 inferred");
        browser.sees("#statistics tbody tr", "fam:laureatesOfLaureates line 17 never");

        browser.script("window.confirm = () => true");
        browser.click("#restore");
        browser.sees("#results-state", FAMILY_CONCLUSIONS);
        assertThat(editor("rules", "getValue()")).isEqualTo(Files.readString(RULES));
    }

    @Test
    void markupInALiteralOrARuleNameStaysText() {
        client.update("INSERT DATA { fam:Eve fam:motto \"" + MARKUP + "\" }").is(204);
        apply("""
                Document(Prefix(fam <http://example.org/family#>) Group(
                  (* "rule %s"^^rif:local[fam:kind -> fam:Copy] *)
                  Forall ?x ?m (?x[fam:says -> ?m] :- ?x[fam:motto -> ?m])))""".formatted(MARKUP));
        browser.sees(ROWS, "inferred fam:Eve fam:says", MARKUP);
        browser.sees("#statistics td", "rule " + MARKUP);
        browser.click(ROWS);
        browser.sees("#proof p button", "rule " + MARKUP);
        browser.sees("#proof .leaf", MARKUP);
        browser.click("#proof p button");
        browser.sees("#proof pre", "fam:says");
        assertThat(browser.texts("main script, main img")).isEmpty();

        run("sparql", "ASK { } \"" + MARKUP + "\"");
        browser.sees("#query-problems li", "<script>");
        assertThat(browser.texts("main script, main img")).isEmpty();
        assertThat(browser.script("return document.title")).isEqualTo("rif-jena workbench");
        client.update("DELETE WHERE { fam:Eve fam:motto ?m }").is(204);
    }

    @Test
    @Tag("slow")
    void aRuleWithoutEndShowsItsProgressAndCanBeCancelled() {
        String endless =
                withRule("Forall ?p ?y (?p[fam:born -> External(func:numeric-add(?y 1))] :- ?p[fam:born -> ?y])");
        apply(endless);
        browser.sees("#rules-progress:not([hidden])", " facts, now in ", "Cancel");
        browser.click("#rules-progress button");
        browser.sees("#rules-problems li", "error", "cancelled");
        browser.sees("#rules-state", "Edited, not applied. The change failed.");
        assertThat(browser.texts("#rules-progress:not([hidden])")).isEmpty();
        assertThat(editor("rules", "getValue()")).isEqualTo(endless);
        assertThat(rulesInForce()).isEqualTo(family);
    }

    @Test
    @Tag("slow")
    void draftsOutlastAReload() {
        String draft = withRule("fam:Eve # fam:Laureate");
        editor("rules", "setValue(arguments[0])", draft);
        editor("query", "setValue('ASK { }')");
        editor("update", "setValue('CLEAR ALL')");
        run("rif", "?who[fam:born -> 1904]");
        browser.reload();
        browser.sees(ROWS, rows -> rows.containsExactly("asserted fam:Eve"));
        browser.sees("#rules-state", "Edited, not applied.");
        assertThat(editor("rules", "getValue()")).isEqualTo(draft);
        assertThat(editor("update", "getValue()")).isEqualTo("CLEAR ALL");
        browser.click("label:has([value=sparql])");
        assertThat(editor("query", "getValue()")).isEqualTo("ASK { }");
    }

    @Test
    @Tag("slow")
    void theRulesOfAnotherTabAreNoticedAndNotReplacedUnasked() {
        String mine = withRule("fam:Eve # fam:Writer");
        String theirs = withRule("fam:Eve # fam:Pianist");
        editor("rules", "setValue(arguments[0])", mine);
        browser.inNewTab(url(client), () -> {
            browser.sees("#rules-state", "In force.");
            apply(theirs);
            browser.sees("#rules-state", "In force, in place of the files.");
        });
        browser.sees("#rules-state", "Not in force.");
        browser.sees("#rules-outdated:not([hidden])", "other rules in force");
        browser.sees(ROWS, "fam:Pianist");

        browser.script("window.confirm = () => false");
        browser.click("#apply");
        browser.sees("#rules-state", "Not in force.");
        assertThat(rulesInForce()).isEqualTo(theirs);

        // A third client comes between the question and the request.
        String latest = withRule("fam:Eve # fam:Journalist");
        browser.script("""
                window.confirm = () => {
                  const request = new XMLHttpRequest();
                  request.open('PUT', 'ds/rules', false);
                  request.send(arguments[0]);
                  return true;
                }""", latest);
        browser.click("#apply");
        browser.sees("#rules-state", "Nothing was changed");
        assertThat(rulesInForce()).isEqualTo(latest);

        browser.script("window.confirm = () => true");
        browser.click("#apply");
        browser.sees("#rules-state", "In force, in place of the files.");
        assertThat(rulesInForce()).isEqualTo(mine);
    }

    @Test
    @Tag("slow")
    void aRestartIsNoticedAndTheRulesThatItDroppedAreKept() throws InterruptedException {
        String mine = withRule("fam:Eve # fam:Writer");
        apply(mine);
        browser.sees("#results-state", "13 results");
        server.stop();
        browser.sees("#rules-state", "The server does not answer.");
        server.restart();
        browser.sees("#rules-state", "Not in force.");
        browser.sees("#results-state", FAMILY_CONCLUSIONS);
        assertThat(editor("rules", "getValue()")).isEqualTo(mine);
        browser.click("#discard");
        browser.sees("#rules-state", "In force.");
        assertThat(editor("rules", "getValue()")).isEqualTo(family);
    }

    @Test
    void restoringReadsTheFilesAsTheyAreNow() throws IOException {
        String edited = withRule("fam:Eve # fam:Writer");
        Files.writeString(rulesFile, edited);
        browser.click("#restore");
        browser.sees(ROWS, "fam:Eve rdf:type fam:Writer");
        assertThat(editor("rules", "getValue()")).isEqualTo(edited);
    }

    @Test
    @Tag("slow")
    void underOwlThePageOpensWithOwnConclusionsAndExplainsWhatIsUnknown() throws InterruptedException {
        Path example = Shared.project("examples/missing-points");
        browser.open(url(other.start(
                example.resolve("missing-points.rifps"),
                example.resolve("building.ttl"),
                "--profile",
                "owl-rdf-based")));
        browser.sees(ROWS, rows -> rows.containsExactly("inferred ex:vav3 ex:lacks brick:Zone_Air_Temperature_Sensor"));

        run("rif", "ex:vav1[ex:lacks -> brick:Zone_Air_Temperature_Sensor]");
        browser.sees("#results-body", "Unknown", "Why not?");
        browser.click("#results-body button");
        browser.sees("#proof", "not by ex:missingPoint", "fails Naf");
    }

    @Test
    @Tag("slow")
    void allViolationsAreCounted() {
        String people = IntStream.range(0, 481)
                .mapToObj(i -> "fam:p" + i + " a fam:Guest .")
                .collect(Collectors.joining());
        client.update("INSERT DATA { " + people + " }").is(204);
        try {
            apply(withRule("Forall ?x (rif:error() :- ?x # fam:Guest)"));
            browser.sees("#rules-problems li:first-child", "481 violations");
            browser.sees("#rules-problems li", items -> items.hasSize(101));
        } finally {
            client.update("DELETE WHERE { ?x a fam:Guest }").is(204);
        }
    }

    @Test
    void aConditionMayUseThePrefixesOfTheData() {
        run("rif", "curie:Eve[curie:yearsAfterMother -> ?years]");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred 37"));
        run("rif", "curie:Eve # curie:SecondGenerationLaureate");
        browser.sees("#results-body", "No.");
        browser.click("#results-body button");
        browser.sees("#proof", "not by fam:laureatesOfLaureates");
    }

    @Test
    @Tag("slow")
    void askingForAnErrorGivesTheViolations(@TempDir Path folder) throws IOException, InterruptedException {
        run("rif", "rif:error()");
        browser.sees("#results-body", "No.");

        Path rules = Files.writeString(
                folder.resolve("men.rifps"), withRule("(* fam:noMen *) Forall ?x (rif:error() :- ?x # fam:Man)"));
        browser.open(url(other.start(rules, RULES.resolveSibling("family.ttl"))));
        browser.sees("#results-state", FAMILY_CONCLUSIONS);
        run("rif", "rif:error()");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred Yes"));
        browser.sees("#query-problems", "fam:noMen is violated by ?x = fam:Pierre", "?x = fam:Frederic");
        browser.click(ROWS);
        browser.sees("#proof", "by fam:noMen", "# fam:Man");
    }

    @Test
    void theProofOfARowHasTheTriplesOfItsExistsAndOfItsGroup() {
        String facts = ".explanation > .leaf, .explanation > details > summary";
        run("sparql", "SELECT ?x { ?x a fam:Woman FILTER EXISTS { ?x fam:yearsAfterMother 37 } }");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred fam:Eve"));
        browser.click(ROWS);
        browser.sees(
                facts,
                all -> all.map(fact -> fact.replace(" ", ""))
                        .containsExactly("fam:Eve[fam:yearsAfterMother->37]inferred", "fam:Eve#fam:Womanasserted"));

        run("sparql", "SELECT ?x (COUNT(*) AS ?n) { ?x fam:ancestor ?y } GROUP BY ?x HAVING (COUNT(*) > 2)");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred fam:Helene 4"));
        browser.click(ROWS);
        browser.sees("#proof", "Matches in this group: 4. These are all their facts.");
        browser.sees(facts, all -> all.hasSize(4).allMatch(fact -> fact.startsWith("fam:Helene[fam:ancestor")));
    }

    @Test
    @Tag("slow")
    void aLinkFollowsItsRuleThroughEdits() {
        String link = "#proof p button:nth-of-type(2)";
        run("rif", "fam:Irene # fam:SecondGenerationLaureate");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred Yes"));
        browser.click(ROWS);
        browser.sees(link, "line 17");
        // The rule of line 7 starts with the same words.
        editor("rules", "setValue(arguments[0])", "\n\n\n" + family);
        browser.click(link);
        browser.sees("#rules div:has(> .cited)", "20 Forall ?child ?parent (");

        editor("rules", "replaceRange('', {line: 18, ch: 0}, {line: 23, ch: 0})");
        browser.sees("#rules-state", "No errors.");
        browser.click(link);
        browser.sees("#rules-state", "That rule is no longer in this text.");
    }

    @Test
    void aMisspeltPropertyGetsTheNearestName() {
        run("sparql", "SELECT *\n{ ?x fam:ancestr ?y }");
        browser.sees("#query-problems li", "line 2", "fam:ancestr", "did you mean fam:ancestor?");
    }

    @Test
    @Tag("slow")
    void aCutResultGivesItsTotal() {
        run("sparql", "SELECT ?a { ?a fam:born [] . ?b fam:born [] . ?c fam:born [] . ?d fam:born [] }");
        browser.sees("#results-state", "The first 1,000 of 1,296 results");
    }

    @Test
    @Tag("slow")
    void aProofCanBeOpenedAtOnce() {
        apply(withRule("""
                fam:a[fam:step -> 0]
                Forall ?n (fam:a[fam:step -> External(func:numeric-add(?n 1))] :-
                  And(fam:a[fam:step -> ?n] External(pred:numeric-less-than(?n 9))))"""));
        browser.sees("#rules-state", "In force, in place of the files.");
        run("sparql", "ASK { fam:a fam:step 9 }");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred Yes"));
        browser.click(ROWS);
        browser.sees("#proof details:not([open])", "fam:step -> 5");
        browser.click("#expand");
        browser.sees("#proof", "fam:a[fam:step -> 0]");
        assertThat(browser.texts("#proof details:not([open])")).isEmpty();
    }

    @Test
    void anUpdateListsTheConclusionsThatCameAndWent() throws IOException {
        try {
            update("DELETE DATA { fam:Eve fam:born 1904 } ;\nINSERT DATA { fam:Eve fam:born 1905 ; a fam:Laureate }");
            browser.sees("#update-state", "2 conclusions came, 1 went.");
            browser.sees(
                    "#update tbody tr",
                    rows -> rows.containsExactlyInAnyOrder(
                            "went fam:Eve fam:yearsAfterMother 37",
                            "came fam:Eve fam:yearsAfterMother 38",
                            "came fam:Eve rdf:type fam:SecondGenerationLaureate"));
            browser.sees("#results-state", "13 results");
            browser.click("#update tbody tr:has(.inferred)");
            browser.sees("#proof", "fam:Eve", "asserted");
            takeScreenshot();

            update("INSERT DATA {\n nobody:a fam:born 1 }");
            browser.sees("#update-problems li", "line 2", "nobody:a");
        } finally {
            client.update(
                            "DELETE DATA { fam:Eve fam:born 1905 ; a fam:Laureate } ; INSERT DATA { fam:Eve fam:born 1904 }")
                    .is(204);
        }
    }

    private void takeScreenshot() throws IOException {
        String file = System.getProperty("rif.screenshot");
        if (file != null) {
            Files.write(Shared.project(file), browser.screenshot());
        }
    }

    static Stream<String> otherLanguages() {
        return Stream.of(
                "@prefix fam: <http://example.org/family#> .\n[old: (?x fam:born 1859) -> (?x fam:kind fam:Eldest)]",
                PREFIX + "CONSTRUCT { ?x fam:kind fam:Eldest } WHERE { ?x fam:born 1859 }",
                PREFIX + "RULE { ?x fam:kind fam:Eldest } WHERE { ?x fam:born 1859 }",
                PREFIX + """
                        PREFIX sh: <http://www.w3.org/ns/shacl#>
                        fam:Shape sh:targetNode fam:Pierre ;
                          sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate fam:kind ; sh:object fam:Eldest ] .""",
                PREFIX + """
                        PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
                        fam:x a swrl:Variable .
                        fam:old a swrl:Imp ;
                          swrl:body ([ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate fam:born ;
                                       swrl:argument1 fam:x ; swrl:argument2 1859 ]) ;
                          swrl:head ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate fam:kind ;
                                       swrl:argument1 fam:x ; swrl:argument2 fam:Eldest ]) .""");
    }

    @ParameterizedTest
    @MethodSource("otherLanguages")
    @Tag("slow")
    void rulesInAnotherLanguageAreCheckedAppliedAndCited(String rules) {
        editor("rules", "setValue(arguments[0])", rules.replace("fam:Eldest", "nobody:Eldest"));
        browser.sees("#rules-problems li", "error", "line ", "nobody");
        apply(rules);
        browser.sees("#rules-state", "In force, in place of the files.");
        run("sparql", "SELECT ?x { ?x fam:kind fam:Eldest }");
        browser.sees(ROWS, rows -> rows.containsExactly("inferred fam:Pierre"));
        browser.reload();
        browser.sees("#rules-state", "In force, in place of the files. No errors.");
        assertThat(editor("rules", "getValue()")).isEqualTo(rules);
        browser.sees(ROWS, "fam:Pierre");
        browser.click(ROWS);
        browser.sees("#proof p button:nth-of-type(2)", "line ");
    }
}
