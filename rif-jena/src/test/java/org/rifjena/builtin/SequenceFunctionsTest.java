package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;

class SequenceFunctionsTest {
    private static Scenario rules(String sentences) {
        return Scenario.rules(sentences).with(it -> it.prefix("fn", "http://www.w3.org/2005/xpath-functions#"));
    }

    /** Most are the examples of XPath and XQuery Functions and Operators 3.1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fn:tokenize(" red green blue ")             | ('red' 'green' 'blue')
            fn:tokenize(" red green blue " "\\\\s+")      | ('' 'red' 'green' 'blue' '')
            fn:tokenize("1,15,,24,50," ",")             | ('1' '15' '' '24' '50' '')
            fn:tokenize("a <br> b <BR> c" " <br> " "i") | ('a' 'b' 'c')
            fn:tokenize("" ",")                         | ()
            fn:string-join(List(1 2 3))                 | '123'
            fn:string-join(List("Now" "is" "it") " ")   | 'Now is it'
            fn:string-join(List() "separator")          | ''
            """)
    void theyGiveWhatXPathDoes(String call, String result) {
        rules("ex:a[ex:p -> External(" + call + ")]").derives("ex:a ex:p " + result + " .");
    }

    @Test
    void aPatternThatMatchesTheEmptyStringIsOutsideTheDomain() {
        rules("ex:a[ex:p -> External(fn:tokenize(\"abba\" \".?\"))]")
                .derivesNothing()
                .warns(EngineCode.OUTSIDE_DOMAIN, "fn:tokenize");
    }

    @Test
    void aCollectionIsJoinedAsAList() {
        rules("Forall ?l (ex:a[ex:q -> External(fn:string-join(?l \"-\"))] :- ex:a[ex:p -> ?l])")
                .data("ex:a ex:p ('b' 'a') .")
                .derives("ex:a ex:q 'b-a' .");
    }

    @Test
    void theLeastListGivesTheMemberWithTheLeastValueAsItIsSpelled() {
        rules("""
                Forall ?price ?item (ex:shop[ex:cheapest -> ?item  ex:from -> ?price] :-
                  List(?price ?item) = Min{?pair | Exists ?p ?i (And(?i[ex:price -> ?p] ?pair = List(?p ?i)))})""")
                .data("ex:tea ex:price 9.00 . ex:jam ex:price 10 . ex:wine ex:price 9.00 .")
                .derives("ex:shop ex:cheapest ex:tea ; ex:from 9.00 .");
    }

    @Test
    void listsWhoseFirstItemsHaveNoOrderHaveNoLeast() {
        rules("Forall ?v (ex:a[ex:q -> Min{?l | And(ex:a[ex:p -> ?v] ?l = List(?v))}])")
                .data("ex:a ex:p 1, 'one' .")
                .derivesNothing()
                .warns(EngineCode.OUTSIDE_DOMAIN, "Min got");
    }

    @Test
    void eachSparqlFunctionOfTheManualCanBeCalled() {
        String page = Manual.page("builtins.md").text();
        String table = page.substring(page.indexOf("| Terms |"), page.indexOf("`now`"));
        List<String> names = Pattern.compile("`([\\w-]+)`")
                .matcher(table)
                .results()
                .map(name -> name.group(1))
                .toList();
        assertThat(names)
                .hasSizeGreaterThan(60)
                .allSatisfy(name -> assertThat(Builtins.standard()
                                .find(Definition.Kind.FUNCTION, "http://www.w3.org/ns/sparql#" + name))
                        .as(name)
                        .isPresent());
    }
}
