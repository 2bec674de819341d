package org.rifjena.syntax.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.diagnostic.InterchangeCode.DRAFT_MARKUP;
import static org.rifjena.diagnostic.InterchangeCode.UNEXPANDED_NAME;

import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Document;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifWriter;

/** Files in the XML of each working draft read as their modern twins do. */
class DraftXmlTest {
    @Test
    void core2007() {
        Reading reading = Reading.of("""
                <Ruleset>
                  <Forall>
                    <declare><Var sort="xsd:long">n</Var></declare>
                    <declare><Var>x</Var></declare>
                    <formula><Implies>
                      <then><Uniterm><Const>late</Const><Var>x</Var></Uniterm></then>
                      <if><And>
                        <Uniterm><Const>delay</Const><Uniterm><Const>leg</Const><Var>x</Var></Uniterm><Var>n</Var></Uniterm>
                        <Equal><Var>n</Var><Const>10</Const></Equal>
                      </And></if>
                    </Implies></formula>
                  </Forall>
                  <formula><Forall><formula><Uniterm>
                    <op><Const sort="rif:uri">http://example.org/fee</Const></op>
                    <arg><Const>2.5</Const></arg>
                    <arg><Const sort="xsd:string"> a </Const></arg>
                  </Uniterm></formula></Forall></formula>
                </Ruleset>""");
        reading.means("""
                Forall ?n^^xsd:long ?x (late(?x) :- And(delay(leg(?x) ?n) ?n = 10))
                ex:fee(2.5 " a ")""");
        assertThat(RifWriter.ps(reading.document())).contains("pred:is-literal-long(?n)");
        assertThat(reading.document().prologue().core2007()).isTrue();
    }

    @Test
    void bld2008() {
        Document document = Reading.of("""
                <!DOCTYPE Document [<!ENTITY rif "http://www.w3.org/2007/rif#"><!ENTITY ex "http://example.org/">]>
                <Document xmlns="&rif;">
                  <directive><Import><location><Const type="&rif;iri">&ex;more</Const></location></Import></directive>
                  <payload><Group><sentence><Implies>
                    <if><External><content><Frame>
                      <object><Const type="&rif;iri">&ex;till</Const></object>
                      <slot ordered="yes"><Const type="&rif;iri">&ex;open</Const><Const type="&rif;text">ja@de</Const></slot>
                    </Frame></content></External></if>
                    <then><Atom>
                      <op><Const type="&rif;iri">&ex;sale</Const></op>
                      <slot ordered="yes"><Name>&ex;item</Name><Const type="&rif;local">pen</Const></slot>
                    </Atom></then>
                  </Implies></sentence></Group></payload>
                </Document>""")
                .departsBy(DRAFT_MARKUP, SyntaxCode.DRAFT_SYMBOL_SPACE)
                .document();
        assertThat(document).isEqualTo(Reading.of("""
                Document(Prefix(ex <http://example.org/>) Import(<http://example.org/more>)
                  Group(ex:sale(ex:item -> _pen) :- External(ex:till[ex:open -> "ja"@de])))""").document());
    }

    @Test
    void fld2008() {
        Document document = Reading.of("""
                <Group xmlns:ex="http://example.org/">
                  <meta><Frame>
                    <object><Const type="rif:iri">ex:harbour</Const></object>
                    <slot><Prop>
                      <key><Const type="rif:iri">ex:title</Const></key><val><Const type="xsd:string">ex:Port</Const></val>
                    </Prop></slot>
                  </Frame></meta>
                  <sentence><Exists><declare><Var>x</Var></declare><Or>
                    <formula><Frame>
                      <object><Member><lower><Var>x</Var></lower><upper><Var>c</Var></upper></Member></object>
                      <slot><Prop><val><Var>v</Var></val><key><Var>k</Var></key></Prop></slot>
                    </Frame></formula>
                    <formula><Subclass><upper><Var>d</Var></upper><lower><Var>c</Var></lower></Subclass></formula>
                    <formula><Naf><formula><Atom>
                      <op><Var>p</Var></op><arg><Var>x</Var></arg><arg><Var>y</Var></arg>
                    </Atom></formula></Naf></formula>
                    <formula><Neg><formula><Equal>
                      <side><Var>x</Var></side>
                      <side><Expr><op><Var>f</Var></op>
                        <slot><Prop><key><Name>n</Name></key><val><Var>y</Var></val></Prop></slot>
                      </Expr></side>
                    </Equal></formula></Neg></formula>
                  </Or></Exists></sentence>
                </Group>""").document();
        assertThat(document).isEqualTo(Reading.of("""
                Document(Prefix(ex <http://example.org/>) (* ex:harbour[ex:title -> "ex:Port"] *)
                  Group(Exists ?x (Or(?x # ?c[?k -> ?v]  ?c ## ?d  Naf ?p(?x ?y)  Neg ?x = ?f(n -> ?y)))))""").document());
    }

    @Test
    void aPrefixThatIsDeclaredNowhereIsNamed() {
        assertThat(Reading.of("<Atom><op><Const type='rif:iri'>my:p</Const></op></Atom>")
                        .means("<my:p>()")
                        .diagnostics())
                .extracting(Diagnostic::code)
                .contains(UNEXPANDED_NAME);
    }
}
