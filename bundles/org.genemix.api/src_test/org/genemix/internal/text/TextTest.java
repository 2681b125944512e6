package org.genemix.internal.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @Test
    void numbersSurviveWritingAndReading() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 20_000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            assertEquals(value, Decimals.parse(Decimals.exact(value)));
            String plain = String.format(Locale.ROOT, "%." + random.nextInt(12) + "f", random.nextGaussian() * 1000);
            assertEquals(Double.parseDouble(plain), Decimals.parse(plain));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1d", "0x1p3", "Infinity", "NaN", "1e999", "1.2.3", "1,5", "1e"})
    void onlyDecimalsAreNumbers(String text) {
        assertTrue(Double.isNaN(Decimals.parse(text)));
    }

    @ParameterizedTest
    @CsvSource({"0.123456,0.1235", "123456.7,123457", "0.00001234567,1.235e-5", "-2.5,-2.5", "100,100", "0.99999,1"})
    void briefNumbersHaveFourDigits(double value, String text) {
        assertEquals(text, Decimals.brief(value));
    }

    @Test
    void mixedUnitsOfTimeBecomeTheSmallest() {
        Quantities times = Quantities.of(List.of("0", "30 min", "2h", "", "1 day"));
        assertArrayEquals(new double[] {0, 30, 120, Double.NaN, 1440}, times.values());
        assertEquals("min", times.unit());
        assertEquals(OptionalInt.of(1), Quantities.of(List.of("7d", "3m")).firstFault());
        assertArrayEquals(
                new double[] {0, 4}, Quantities.of(List.of("ZT0", "ZT4")).values());
        assertEquals(OptionalInt.of(1), Quantities.of(List.of("5 mg", "2 g")).firstFault());
        assertEquals(
                OptionalInt.of(0), Quantities.of(List.of("5", "30 min", "2h")).firstFault());
    }

    @Test
    void aTypoFindsItsName() {
        assertEquals(Optional.of("group"), Names.nearest("gruop", List.of("time", "group")));
        assertEquals(Optional.empty(), Names.nearest("colour", List.of("time", "group")));
    }

    @ParameterizedTest
    @CsvSource({
        "T0 T2 T10, 0 2 10",
        "ZT4 zt8, 4 8",
        "day_1 D3 W1, 1 3 7",
        "0 30min 2h 1h30, 0 30 120 90",
        "0:00 4:30, 0 4.5",
        "12hpi 2dpi, 12 48",
        "t15min t1h, 15 60"
    })
    void timesAreReadAsPeopleWriteThem(String written, String expected) {
        assertArrayEquals(
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
                Quantities.leniently(List.of(written.split(" "))).values());
    }

    @ParameterizedTest
    @CsvSource({
        "ensg00000000003, 0",
        "ENSG00000000003.2, 0",
        "KLF1, 1",
        "ENSG00000000005.9, 1",
        "Sox2, 2",
        "ENSMUSG00000000001, 2",
        "te\u0301, 3",
        "x|TÉ, 3",
        "AT1G01010, -1",
        "ACT, -1",
        "sp|P1|A, -1"
    })
    void aGeneIsFoundUnderItsOtherSpellings(String name, int expected) {
        var index = new Identifiers(List.of(
                "ENSG00000000003.14",
                "ENSG00000000005|KLF1",
                "ENSMUSG00000000001.4_Sox2",
                "té",
                "AT1G01010.1",
                "ACT.1",
                "sp|P2|B"));
        assertEquals(expected < 0 ? List.of() : List.of(expected), index.find(name));
    }

    @Test
    void tinyAndHugeNumbersAreRoundedAsExactArithmeticWould() {
        var random = new SplittableRandom(1);
        for (int draw = 0; draw < 20_000; draw++) {
            int digits = random.nextInt(1, 16);
            // Few decimals put many on a tie, or next to a power of ten.
            double value = Double.parseDouble(
                    (random.nextBoolean() ? "-" : "") + random.nextLong(1, 1L << random.nextInt(1, 56)) + "e"
                            + (random.nextBoolean() ? random.nextInt(-320, -22) : random.nextInt(16, 280)));
            String text = Decimals.rounded(value, digits);
            assertEquals(0, new BigDecimal(value, new MathContext(digits)).compareTo(new BigDecimal(text)), text);
            assertTrue(text.matches("-?[1-9](\\.\\d*[1-9])?e-?\\d+"), text);
        }
    }

    @Test
    void aNumberWithFewPlacesIsWrittenAsItWasRead() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 5000; trial++) {
            String text = BigDecimal.valueOf(
                            random.nextLong(-1L << 40, 1L << 40) >> random.nextInt(40), random.nextInt(9))
                    .stripTrailingZeros()
                    .toPlainString();
            double value = Double.parseDouble(text);
            assertEquals(Math.abs(value) < 1e-4 ? Decimals.rounded(value, 15) : text, Decimals.exact(value));
        }
    }

    @Test
    void aNumberIsRoundedToWhatItsTextSays() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 5000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 18));
            int digits = random.nextInt(1, 10);
            assertEquals(Decimals.parse(Decimals.rounded(value, digits)), Decimals.round(value, digits));
        }
    }
}
