package org.rifjena.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.rules;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionBase1;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.function.library.now;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;

/** ARQ's functions as externals, and those that are refused. */
class ArqFunctionsTest {
    private static final AtomicBoolean LOADED = new AtomicBoolean();

    /** A function that no rule may reach by its class name. */
    public static final class Unregistered extends FunctionBase1 {
        static {
            LOADED.set(true);
        }

        @Override
        public NodeValue exec(NodeValue argument) {
            return argument;
        }
    }

    private static void assertRefused(String call, String reason) {
        assertThatThrownBy(() -> rules("ex:s[ex:p -> External(" + call + ")]").ruleSet())
                .isInstanceOf(RifException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void arqsOwnFunctionsRun() {
        rules("ex:ann[ex:label -> External(<http://jena.apache.org/ARQ/function#localname>(ex:ann))"
                        + " ex:score -> External(<http://www.w3.org/2005/xpath-functions#round>(2.6))]")
                .derives("ex:ann ex:label 'ann' ; ex:score 3.0 .");
    }

    @Test
    void aRegisteredFunctionIsAFunctionOrAPredicate() {
        FunctionRegistry.get().put(EX + "odd", iri -> new FunctionBase1() {
            @Override
            public NodeValue exec(NodeValue number) {
                return NodeValue.booleanReturn(number.getInteger().testBit(0));
            }
        });
        try {
            rules("Forall ?x ?n (?x # ex:Odd :- And(?x[ex:n -> ?n] External(ex:odd(?n))))")
                    .data("ex:a ex:n 1 . ex:b ex:n 2 . ex:c ex:n 'three' .")
                    .derives("ex:a a ex:Odd .")
                    .warns(EngineCode.OUTSIDE_DOMAIN, "three");
            rules("ex:s[ex:p -> External(ex:odd(2))]").derives("ex:s ex:p false .");
            assertRefused("ex:odd(1 2)", "argument");
        } finally {
            FunctionRegistry.get().remove(EX + "odd");
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            <http://jena.apache.org/ARQ/jsFunction#f>(1), script
            <http://jena.apache.org/ARQ/function#now>(), clock
            <http://jena.apache.org/ARQ/function#uuid>(), random
            <http://www.dotnetrdf.org/leviathan#rnd>(), random
            <http://jena.apache.org/ARQ/function#eval>(ex:f), whatever function
            <http://www.w3.org/2005/xpath-functions#apply>(ex:f), whatever function
            <http://www.w3.org/2005/xpath-functions#implicit-timezone>(), timezone
            <http://www.w3.org/2005/xpath-functions#adjust-time-to-timezone>("12:00:00"^^xs:time), argument
            <http://jena.apache.org/ARQ/function#leviathan.rnd>(), leviathan.rnd
            """)
    void anImpureFunctionIsRefused(String call, String reason) {
        assertRefused(call, reason);
    }

    @Test
    void theClockIsRefusedUnderAnyName() {
        FunctionRegistry.get().put(EX + "today", now.class);
        try {
            assertRefused("ex:today()", "clock");
        } finally {
            FunctionRegistry.get().remove(EX + "today");
        }
    }

    @Test
    void namingAClassDoesNotLoadIt() {
        assertRefused("<java:" + ArqFunctionsTest.class.getName() + "$Unregistered>(1)", "Java class");
        assertThat(LOADED).isFalse();
    }
}
