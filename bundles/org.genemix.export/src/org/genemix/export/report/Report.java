package org.genemix.export.report;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genemix.api.output.Figure;
import org.genemix.core.stored.EditedResult;
import org.genemix.figures.Svg;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Result;

/** Writes {@code report.html}, one file that needs no network, and each figure as SVG beside it. The page is drawn by report.js from a {@link Page}. */
public final class Report {
    public static final String FILE = "report.html";

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Report() {}

    public static void write(EditedResult edited, Path folder) throws IOException {
        List<Figure> figures = edited.figures();
        // The genes are gathered while the figures are drawn.
        var page = CompletableFuture.supplyAsync(
                () -> new Gson().toJson(Page.of(edited, figures)), work -> new Thread(work, "report").start());
        Map<Figure, String> drawn = writeFigures(edited.stored().result(), folder);
        Result result = edited.cut();
        // Gson escapes <, so no name can end a script.
        Map<String, String> parts = Map.of(
                "title",
                html(Page.title(result)),
                "finding",
                html(String.join(" ", result.findings())),
                "style",
                resource("report.css"),
                "charts",
                resource("d3.min.js"),
                "script",
                resource("gene-plot.js") + resource("report.js"),
                "figures",
                figures.stream()
                        .map(figure -> "<template id=\"figure-" + figure.name() + "\">"
                                + drawn.computeIfAbsent(figure, Svg::of) + "</template>\n")
                        .collect(Collectors.joining()),
                "data",
                joined(page));
        Files.writeString(
                folder.resolve(FILE),
                SLOT.matcher(resource("report.html"))
                        .replaceAll(slot -> Matcher.quoteReplacement(parts.getOrDefault(slot.group(1), ""))));
    }

    private static String joined(CompletableFuture<String> page) {
        try {
            return page.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException fault ? fault : wrapped;
        }
    }

    /** Writes only the figures, and returns them. */
    public static Map<Figure, String> writeFigures(Result result, Path folder) throws IOException {
        var drawings = new HashMap<Figure, String>();
        var labels = new ClusterLabels(result);
        for (Figure figure : result.figures()) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("figures")).resolve(figure.name() + ".svg"),
                    drawings.computeIfAbsent(labels.of(figure), Svg::of));
        }
        return drawings;
    }

    private static String html(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
