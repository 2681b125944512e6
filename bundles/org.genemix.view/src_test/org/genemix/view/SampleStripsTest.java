package org.genemix.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Layer.Span;
import org.junit.jupiter.api.Test;

class SampleStripsTest {
    private static List<Span> spans(String... values) {
        SampleSheet sheet = SampleSheet.of(IntStream.range(0, values.length)
                        .mapToObj(at -> "s" + at)
                        .toList())
                .with("column", List.of(values));
        return SampleStrips.of(sheet, "column").spans();
    }

    @Test
    void onlyNeighboursShareASpan() {
        assertEquals(List.of(new Span("a", 0, 2), new Span("b", 1, 1), new Span("a", 0, 1)), spans("a", "a", "b", "a"));
    }

    @Test
    void numbersAreShadedBySize() {
        assertEquals(
                List.of(new Span("10", 0, 1), new Span("20", 0.25, 1), new Span("50", 1, 2)),
                spans("10", "20", "50", "50"));
    }

    @Test
    void oneValueThroughoutIsLight() {
        assertEquals(List.of(new Span("7", 0, 2)), spans("7", "7"));
        assertEquals(List.of(new Span("a", 0, 2)), spans("a", "a"));
    }

    @Test
    void manyNamesAlternate() {
        assertEquals(
                List.of(0.0, 0.25, 0.0, 0.25, 0.0, 0.25),
                spans("a", "b", "c", "d", "e", "f").stream().map(Span::shade).toList());
    }
}
