package org.genemix.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.junit.jupiter.api.Test;

class DrawingTest {
    private static final String MARKUP = "<b>&\"x\"</b>";

    private static Figure figure() {
        double[] x = {0, 1, 2};
        double[] y = {1, Double.NaN, 100};
        Style style = Style.of(0).labelled(MARKUP);
        Axis names = Axis.categories(MARKUP, List.of(MARKUP, "bell\u0007", "c"));
        return new Figure(
                "all",
                MARKUP,
                "",
                List.of(
                        new Panel(
                                MARKUP,
                                names,
                                Axis.log("y"),
                                List.of(
                                        Layer.line(style, x, y),
                                        Layer.points(style, x, y),
                                        Layer.band(style, x, x, y))),
                        new Panel("", Axis.integer("x"), Axis.linear("y"), List.of(Layer.bars(style, x, y, 0.8))),
                        new Panel(
                                "",
                                names,
                                Axis.linear(""),
                                List.of(Layer.heatMap(
                                                "scale",
                                                new double[][] {y, x},
                                                List.of(new Layer.RowGroup(MARKUP, 0, 2)),
                                                2)
                                        .withStrips(List.of(new Layer.Strip(
                                                "dose",
                                                List.of(
                                                        new Layer.Span("<b>", 0, 2),
                                                        new Layer.Span(
                                                                "too long for its one column, by far, and then some",
                                                                1,
                                                                1))))))),
                        new Panel("empty", Axis.linear(""), Axis.linear(""), List.of())));
    }

    @Test
    void everyKindOfLayerGivesWellFormedSvgInWhichTextStaysText() throws Exception {
        var document = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Svg.of(figure()).getBytes(StandardCharsets.UTF_8)));
        assertEquals(0, document.getElementsByTagName("b").getLength());
        assertEquals(1, document.getElementsByTagName("image").getLength());
        assertTrue(document.getDocumentElement().getTextContent().contains(MARKUP));
    }

    @Test
    void aStripsLabelsAreWholeOrAbsent() {
        String svg = Svg.of(figure());
        assertTrue(svg.contains(">dose<") && svg.contains(">&lt;b&gt;<"));
        assertFalse(svg.contains("too"));
    }

    @Test
    void aBarIsPaintedInItsClustersColour() {
        var figure = new Figure(
                "bar",
                "",
                "",
                List.of(new Panel(
                        "",
                        Axis.linear("x"),
                        Axis.linear("y"),
                        List.of(Layer.bars(Style.of(2), new double[] {0}, new double[] {1}, 1)))));
        var image = new BufferedImage(300, 300, BufferedImage.TYPE_INT_RGB);
        FigureRenderer.standard().draw(figure, image.createGraphics(), new Size(300, 300));
        assertEquals(Palette.colour(2).getRGB(), image.getRGB(170, 130));
    }
}
