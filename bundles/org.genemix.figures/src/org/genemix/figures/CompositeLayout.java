package org.genemix.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;

/** A heat map or a table of traits, and a small panel for each of its clusters: beside it on a page, and below it in a column. */
final class CompositeLayout implements PanelLayout {
    private static final double SIDE_BY_SIDE = 640;
    private static final double MAP_SHARE = 0.48;
    private static final double MAP_HEIGHT = 330;
    private static final double LEAST_MAP = 220;
    private static final double LEAST_WIDTH = 300;
    private static final double LONGEST_NAME = 66;
    private static final double LETTER = 8;

    private final Figure figure;

    private final SmallMultiples profiles;
    private final double leastMap;

    CompositeLayout(Figure figure) {
        this.figure = figure;
        Panel first = figure.panels().get(0);
        profiles = new SmallMultiples(
                rest(figure),
                PanelPainter.heatMap(first).stream()
                        .flatMap(cells -> cells.groups().stream())
                        .map(Layer.RowGroup::color)
                        .toList());
        leastMap = Math.max(
                LEAST_MAP,
                PanelPainter.heatMap(first).isPresent()
                        ? 130 + HeatMapFrame.leastHeight(first)
                        : new Grid(part(figure, List.of(first))).smallestHeight(400));
    }

    private static boolean leads(Panel panel) {
        return panel.layers().stream()
                .anyMatch(layer -> layer instanceof Layer.HeatMap || layer instanceof Layer.Correlations);
    }

    static boolean suits(Figure figure) {
        return figure.panels().size() > 1
                && leads(figure.panels().get(0))
                && (figure.panels().size() == 2 ? !leads(figure.panels().get(1)) : SmallMultiples.suits(rest(figure)));
    }

    /** The strips above the map say what its columns are. Labels that have no room there stand below it. */
    private Figure map(double width) {
        Panel panel = figure.panels().get(0);
        if (PanelPainter.heatMap(panel).isEmpty()) {
            return part(figure, List.of(panel));
        }
        Layer.HeatMap whole = PanelPainter.heatMap(panel).orElseThrow();
        // The panels have the clusters' whole names, and the map needs its width. Long names are left to their colours.
        var cells = new Layer.HeatMap(
                whole.style(),
                whole.rows(),
                whole.groups().stream()
                        .map(group -> new Layer.RowGroup(
                                Text.width(group.label(), Palette.TICKS) <= LONGEST_NAME ? group.label() : "",
                                group.color(),
                                group.rows()))
                        .toList(),
                whole.strips(),
                whole.limit());
        Axis samples = cells.strips().isEmpty()
                ? panel.x()
                : Axis.categories("", HeatMapFrame.crampedLabels(cells, width - HeatMapFrame.rightWidth(panel)));
        return part(
                figure,
                List.of(new Panel(
                        "",
                        samples,
                        panel.y(),
                        Stream.concat(Stream.of(cells), panel.layers().stream().skip(1))
                                .toList())));
    }

    private static Figure rest(Figure figure) {
        return part(figure, figure.panels().subList(1, figure.panels().size()));
    }

    private static Figure part(Figure figure, List<Panel> panels) {
        return new Figure(figure.name(), figure.title(), figure.caption(), panels);
    }

    @Override
    public Size naturalSize() {
        return new Size(960, naturalHeight(960));
    }

    private static double easyScale(double width) {
        return Math.min(Math.max(LEAST_SCALE, Math.min(1, width / 960)), width / LEAST_WIDTH);
    }

    @Override
    public double naturalHeight(double width) {
        double room = width / easyScale(width);
        double panels = room >= SIDE_BY_SIDE
                ? Math.max(Math.max(leastMap, MAP_HEIGHT), profiles.easyHeight((1 - MAP_SHARE) * room))
                : Math.max(leastMap, MAP_HEIGHT) + profiles.easyHeight(room);
        return Math.ceil(easyScale(width) * (LETTER + panels + Legend.height(figure, room)));
    }

    /** The places of the map and of the profiles. */
    private List<Rectangle2D> places(Size size, double scale) {
        double width = size.width() / scale;
        double height = size.height() / scale - Legend.height(figure, width) - LETTER;
        if (width >= SIDE_BY_SIDE) {
            return List.of(
                    new Rectangle2D.Double(0, LETTER, MAP_SHARE * width, height),
                    new Rectangle2D.Double(MAP_SHARE * width, LETTER, (1 - MAP_SHARE) * width, height));
        }
        double above = Math.max(leastMap, Math.max(0.27 * height, height - profiles.easyHeight(width)));
        return List.of(
                new Rectangle2D.Double(0, LETTER, width, above),
                new Rectangle2D.Double(0, LETTER + above, width, height - above));
    }

    @Override
    public double scale(Size size) {
        return SmallMultiples.largestScale(easyScale(size.width()), scale -> {
            List<Rectangle2D> places = places(size, scale);
            return places.get(0).getHeight() >= leastMap
                    && profiles.fits(places.get(1).getWidth(), places.get(1).getHeight());
        });
    }

    @Override
    public List<PanelArea> draw(Graphics2D graphics, Size size) {
        double scale = scale(size);
        List<Rectangle2D> places = places(size, scale);
        Figure map = map(places.get(0).getWidth());
        var areas =
                new ArrayList<>(List.of(PanelPainter.draw(map, map.panels().get(0), graphics, places.get(0), scale)));
        areas.addAll(profiles.draw(graphics, places.get(1), scale));
        graphics.setFont(Palette.TITLES.deriveFont(14f));
        graphics.setPaint(Palette.INK);
        IntStream.range(0, 2)
                .forEach(at -> graphics.drawString(
                        "ab".substring(at, at + 1),
                        (float) places.get(at).getX() + 2,
                        (float) places.get(at).getY() + 6));
        return areas;
    }
}
