package org.genemix.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.figures.FigureRenderer;
import org.genemix.figures.Pdf;
import org.genemix.figures.Png;
import org.genemix.figures.Size;
import org.genemix.figures.Svg;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Content;
import org.genemix.io.text.Limits;

/** Writes figures at a chosen size and resolution. */
public final class FigureFiles {
    public static final Option<Double> WIDTH = Option.parsed(
                    "width",
                    FigureFiles::points,
                    "The width, with a unit: 85mm, 18cm, 7in or 500pt. By default what suits the figure.")
            .withLabel("LENGTH");
    public static final Option<Double> HEIGHT = Option.parsed(
                    "height",
                    FigureFiles::points,
                    "The height, likewise. By default what suits the width, and on a page at most 230mm.")
            .withLabel("LENGTH");
    public static final Option<Integer> DPI = Option.integer(
                    "dpi", 36, 2400, "The resolution of a PNG, in dots per inch.")
            .withDefault("300");

    private static final double POINTS_PER_INCH = 72;
    private static final Pattern LENGTH = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(mm|cm|in|pt)");
    private static final long MOST_PIXELS = 400_000_000;

    /** Of a column, a column and a half, and a page. */
    public static final List<String> JOURNAL_WIDTHS = List.of("85mm", "114mm", "180mm");

    /** A figure that fits across a page must fit down it too. */
    private static final double WIDEST_PAGE = 190 / 25.4 * POINTS_PER_INCH;

    private static final double HIGHEST = 230 / 25.4 * POINTS_PER_INCH;

    private final Options options;
    private final Consumer<String> warned;
    private final FigureRenderer renderer = FigureRenderer.standard();

    public FigureFiles(Options options, Consumer<String> warned) {
        this.options = options;
        this.warned = warned;
    }

    public static List<Option<?>> options() {
        return List.of(WIDTH, HEIGHT, DPI);
    }

    private static double points(String text) {
        Matcher length = LENGTH.matcher(text);
        double inches = !length.matches()
                ? 0
                : Decimals.parse(length.group(1))
                        / switch (length.group(2)) {
                            case "mm" -> 25.4;
                            case "cm" -> 2.54;
                            case "pt" -> POINTS_PER_INCH;
                            default -> 1;
                        };
        if (inches < 0.5 || inches > 200) {
            throw new InputException(
                    "expected a length from 13mm to 200in with its unit, as in 85mm, 18cm, 7in or 500pt, not '" + text
                            + "'.");
        }
        return inches * POINTS_PER_INCH;
    }

    /** Only a PDF holds more than the first figure. */
    public Content of(List<Figure> figures, Format format) {
        Figure first = figures.get(0);
        return file -> {
            switch (format) {
                case PDF -> Pdf.write(figures, this::size, file);
                case SVG -> Files.writeString(file, Svg.of(first, size(first), "pt"));
                default -> writePng(first, file);
            }
        };
    }

    private void writePng(Figure figure, Path file) throws IOException {
        Size size = size(figure);
        double zoom = options.get(DPI) / POINTS_PER_INCH;
        long pixels = Math.round(size.width() * zoom * size.height() * zoom);
        if (pixels > MOST_PIXELS) {
            throw new InputException("The image of '" + figure.name() + "' would have " + Names.count(pixels, "pixel")
                    + ". Lower --dpi or the size, or export a PDF.");
        }
        Limits.requireMemory("An image of this size", 5 * pixels);
        Png.write(Png.draw(figure, size, zoom).image(), options.get(DPI), file);
    }

    public Size size(Figure figure) {
        Size natural = renderer.naturalSize(figure);
        double width = options.find(WIDTH)
                .or(() -> options.find(HEIGHT).map(height -> height * natural.width() / natural.height()))
                .orElse(natural.width());
        double highest =
                options.isGiven(WIDTH) && width <= WIDEST_PAGE ? Math.floor(HIGHEST) : Double.POSITIVE_INFINITY;
        var size = new Size(
                width, options.find(HEIGHT).orElseGet(() -> Math.min(highest, renderer.naturalHeight(figure, width))));
        if (renderer.typeSize(figure, size) < FigureRenderer.LEGIBLE - 1e-9) {
            warned.accept("At this size the smallest type in '" + figure.name() + "' is "
                    + Decimals.rounded(renderer.typeSize(figure, size), 2)
                    + " pt. Give it more room with --width or --height.");
        }
        return size;
    }
}
