package org.genemix.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IWorkbenchPart;
import org.genemix.api.InputException;
import org.genemix.plugins.Installer;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.session.Stage;

/** Opens the installed manual in the desktop's browser, at the page for the view in hand. It needs no network. */
public final class Manual {
    private static final String STYLE =
            "body{font:16px/1.5 system-ui,sans-serif;max-width:58em;margin:2em auto;padding:0 1em}img{max-width:100%}"
                    + "pre{background:#f4f4f4;padding:.6em;overflow:auto}table{border-collapse:collapse}td,th{border-bottom:1px solid #ddd;padding:.2em .8em .2em 0;text-align:left;vertical-align:top}"
                    + "nav a{margin-right:.8em;white-space:nowrap}";

    private Manual() {}

    /** The place in the manual for one of the product's views, by the last part of its id. */
    public static String place(String view) {
        return switch (view) {
            case "design" -> "workbench.html#find-clusters";
            case "steps" -> "preparation.html";
            case "sheet", "matrix", "pca", "correlations", "library-sizes", "distributions", "missing" ->
                "workbench.html#check-the-data";
            case "registry", "fit", "progress", "criterion" -> "workbench.html#choose-a-model";
            case "summary", "clusters", "profiles", "heatmap", "genes", "gene" -> "workbench.html#explore-the-result";
            case "findings" -> "results.html";
            default -> "workbench.html";
        };
    }

    static void open(Path folder) {
        IWorkbenchPart part = Stage.page().getActivePart();
        String place = place(part == null ? "" : part.getSite().getId().replace(Stage.view(""), ""));
        Path docs = Installer.home().resolve("docs");
        Task.start("Opening the manual", task -> write(docs, folder, place), start -> {
            if (!Program.launch(start.toString())) {
                Dialogs.inform("No browser could be started. The manual is " + folder.resolve(place) + ".");
            }
        });
    }

    /** Writes every page as HTML, and returns a file that leads to the place: not every desktop opens a file at an anchor. */
    public static Path write(Path docs, Path folder, String place) {
        List<Extension> extensions = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
        Parser parser = Parser.builder().extensions(extensions).build();
        HtmlRenderer renderer = HtmlRenderer.builder().extensions(extensions).build();
        try (Stream<Path> files = Files.list(docs)) {
            List<String> pages = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(".md"))
                    .map(name -> name.replace(".md", ""))
                    .sorted()
                    .toList();
            String contents = pages.stream()
                    .map(page -> "<a href=\"" + page + ".html\">" + page + "</a>")
                    .collect(Collectors.joining(" ", "<nav>", "</nav>"));
            for (String page : pages) {
                String body = renderer.render(parser.parse(Files.readString(docs.resolve(page + ".md"))))
                        .replaceAll("href=\"([a-z-]+)\\.md", "href=\"$1.html")
                        .replaceAll(
                                "(?<=(src|href)=\")(?=pictures/|\\.\\./)",
                                Matcher.quoteReplacement(docs.toUri().toString()));
                Files.writeString(
                        folder.resolve(page + ".html"),
                        "<!DOCTYPE html><meta charset=\"utf-8\"><title>genemix: " + page + "</title><style>" + STYLE
                                + "</style>" + contents + body);
            }
            return Files.writeString(
                    folder.resolve("start.html"),
                    "<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0; url=" + place + "\">");
        } catch (IOException fault) {
            throw new InputException("The manual in " + docs + " cannot be opened: " + fault.getMessage() + ".", fault);
        }
    }
}
