package org.genemix.workbench.results;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.EditedResult;
import org.genemix.export.Export;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Guard;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Selection;
import org.genemix.workbench.session.Session;

/** Writes a result, or its genes, as it is shown. */
public record ResultExports(Session session) {
    private static final Option<String> EXPORTED = Option.file(
            "out",
            Stream.of(Format.values())
                    .map(format -> "." + format.extension() + "  " + format.description())
                    .collect(Collectors.joining("\n", "The name's ending chooses the format.\n", "")));
    private static final Option<String> FOLDER =
            Option.file("out", "A new folder, for figure.pdf, legend.txt and supplement.xlsx.");

    public void genes(Selection selection) {
        FilteredResult filtered = selection.filtered();
        BitSet picked = selection.picked().rows();
        int[] genes = picked.isEmpty()
                ? filtered.clustered()
                : Arrays.stream(filtered.listed()).filter(picked::get).toArray();
        String clusters = Names.list(selection.wholeClusters().stream()
                .mapToObj(filtered.result().clusters()::get)
                .toList());
        boolean whole = !selection.wholeClusters().isEmpty();
        Exports.table(
                filtered.openResult().genes().selectRows(genes),
                (picked.isEmpty()
                                ? "Nothing is selected, so these are all "
                                : whole ? "Cluster " + clusters + ": " : "The selection: ")
                        + Names.count(genes.length, "gene")
                        + (filtered.view().isCut()
                                ? " with " + filtered.view().cuts().inWords()
                                : "")
                        + ".",
                whole ? "cluster-" + clusters : "genes");
    }

    public void all(FilteredResult filtered) {
        OpenResult openResult = filtered.openResult();
        Catalog catalog = session.catalog();
        Guard guard = Exports.guard();
        new OptionsDialog(
                        "Export Result",
                        "The whole result, for another program or for a paper.",
                        "Export",
                        List.of(EXPORTED),
                        Entries.none()
                                .with(
                                        EXPORTED,
                                        Settings.freePath(openResult.name(), ".xlsx")
                                                .toString()))
                .askForOutput(EXPORTED)
                .ifPresent(given -> Exports.write(Path.of(given.get(EXPORTED)), (out, warned) -> {
                    Format format = Format.ofFile(out)
                            .orElseThrow(() -> new InputException(
                                    "The file's name must end in one of the formats, such as .xlsx."));
                    // An image holds one figure, so all of them need a folder.
                    Path place = format == Format.PNG || format == Format.SVG
                            ? Settings.free(
                                    out.resolveSibling(""),
                                    String.valueOf(out.getFileName()).replace('.', '-'),
                                    "")
                            : out;
                    new Export(
                                    catalog,
                                    filtered.presented(),
                                    Options.defaults()
                                            .with(Export.FORMAT, format.extension())
                                            .with(Export.SAFE_NAMES, "true"),
                                    guard,
                                    warned)
                            .to(place);
                    if (!place.equals(out)) {
                        warned.accept("There are several figures, so they are in the folder " + place + ".");
                    }
                }));
    }

    public void forPaper(FilteredResult filtered) {
        Catalog catalog = session.catalog();
        Guard guard = Exports.guard();
        new OptionsDialog(
                        "Export for a Paper",
                        "The figure as you have chosen it under Figure; its legend; and a workbook with the gene list, the clusters, the enrichment and the methods."
                                + (filtered.result().table(Result.LEADING_SETS).isPresent()
                                        ? ""
                                        : " No gene sets have been tested yet: for those, choose Gene Sets first."),
                        "Export",
                        List.of(FOLDER, FigureFiles.WIDTH, FigureFiles.HEIGHT),
                        Entries.none()
                                .with(
                                        FOLDER,
                                        Settings.freePath(filtered.openResult().name() + "-paper", "")
                                                .toString())
                                .with(FigureFiles.WIDTH, filtered.view().paper().width()))
                .suggesting(FigureFiles.WIDTH, FigureFiles.JOURNAL_WIDTHS)
                .askForOutput(FOLDER)
                .ifPresent(given -> {
                    // A test of gene sets may have ended while the dialog was open.
                    FilteredResult latest = session.results()
                            .current()
                            .map(Selection::filtered)
                            .filter(now -> now.openResult()
                                    .folder()
                                    .equals(filtered.openResult().folder()))
                            .orElse(filtered);
                    EditedResult presented =
                            latest.presented().with(session.results().viewOf(latest));
                    Exports.write(
                            Path.of(given.get(FOLDER)),
                            (out, warned) -> new Export(catalog, presented, given, guard, warned).forPaper(out));
                });
    }
}
