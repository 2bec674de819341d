package org.rifjena.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatingDigitsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.0E23",
                "1.0E23",
                "2.82879384806159E17",
                "5.684341886080802E-14",
                "4.9E-324",
                "-1.7976931348623157E308"
            })
    void aDoubleIsWrittenWithItsFewestDigits(String text) {
        assertThat(Numbers.ofDouble(Double.parseDouble(text)).getLiteralLexicalForm())
                .isEqualTo(text);
    }

    @Test
    void theDigitsReadBackAndOneFewerWouldNot() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            double value = Math.scalb(1 + (i % 8 == 0 ? 0 : random.nextDouble()), random.nextInt(240) - 120);
            BigDecimal wide = new BigDecimal(Numbers.ofDouble(value).getLiteralLexicalForm());
            BigDecimal narrow = new BigDecimal(Numbers.ofFloat((float) value).getLiteralLexicalForm());
            assertThat(Double.parseDouble(wide.toString())).isEqualTo(value);
            assertThat(Float.parseFloat(narrow.toString())).isEqualTo((float) value);
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.UP, RoundingMode.DOWN}) {
                assertThat(Double.parseDouble(shorter(wide, mode))).isNotEqualTo(value);
                assertThat(Float.parseFloat(shorter(narrow, mode))).isNotEqualTo((float) value);
            }
        }
    }

    private static String shorter(BigDecimal number, RoundingMode mode) {
        int digits = number.stripTrailingZeros().precision() - 1;
        return digits == 0 ? "0" : number.round(new MathContext(digits, mode)).toString();
    }
}
