package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** The workbench of {@code rif serve} over the family example, in a real browser. */
@Timeout(180)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WorkbenchPageTest {
    private static final Path RULES = Shared.project("examples/family/family.rifps");
    private static final String ROWS = "#results tbody tr";
    private static final String MARKUP = "<script>document.title='ran'</script><img src=x>";

    private final Serving server = new Serving();
    private Browser browser;
    private Http client;

    @BeforeAll
    void startBrowser() throws IOException {
        browser = new Browser();
    }

    @BeforeEach
    void openPage() throws InterruptedException {
        client = server.start(RULES, RULES.resolveSibling("family.ttl"));
        browser.open("http://localhost:" + client.port() + "/");
        // Eight ancestors, three gaps in years and one laureate of the second generation.
        browser.sees("#results-state", "12 results, 12 inferred");
        browser.sees("#rules-state", "In force. No errors.");
    }

    @AfterEach
    void stopServer() throws InterruptedException {
        try {
            assertThat(browser.errors()).allMatch(error -> error.matches(".*responded with a status of 40[09].*"));
        } finally {
            browser.open("about:blank");
            server.stop();
        }
    }

    @AfterAll
    void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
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
    void aResultLeadsToItsProofAndToTheRule() throws IOException {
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
        String screenshot = System.getProperty("rif.screenshot");
        if (screenshot != null) {
            Files.write(Shared.project(screenshot), browser.screenshot());
        }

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
        browser.sees("#results-state", "12 results, 12 inferred");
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
    }
}
