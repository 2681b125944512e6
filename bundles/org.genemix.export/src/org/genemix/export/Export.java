package org.genemix.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.EditedResult;
import org.genemix.figures.Fonts;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Guard;
import org.genemix.io.text.FileSource;
import org.genemix.result.Provenance;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.view.Clustering;
import org.genemix.view.PaperFigure;

/** Writes a result for another program or for a paper, under the user's names for its clusters. */
public final class Export {
    public static final Option<String> FORMAT = Option.choice(
            "format",
            Arrays.stream(Format.values()).map(Format::extension).toList(),
            "xlsx, gmt, cdt or gct for the genes; graphml for the hubs; pdf, png or svg for the figures. By default what the file's name ends in.");
    public static final Option<List<String>> FIGURE = Option.text(
                    "figure", "Only these figures, by their names in the result's folder figures.")
            .withLabel("NAME")
            .list();

    public static final Option<Boolean> SAFE_NAMES = Option.flag(
            "safe-names",
            "For gmt: name the sets with letters, digits and _ alone, as GSEA on Windows needs: A_lt_B for A < B.");

    public static final Option<Boolean> SUPPLEMENT = Option.flag(
            "supplement",
            "For xlsx: only what a paper's supplement needs, which is the gene list, the clusters, the enrichment and the methods.");

    public static final Option<Integer> HUBS = Option.integer(
                    "hubs", 2, 1000, "For graphml: how many hubs of each cluster to take.")
            .withDefault("30");

    private final Catalog catalog;
    private final EditedResult presented;
    private final Options options;
    private final List<Provenance.Input> inputs;
    private final Guard guard;
    private final Consumer<String> warned;

    public Export(Catalog catalog, EditedResult presented, Options options, Guard guard, Consumer<String> warned) {
        this.catalog = catalog;
        this.presented = presented;
        this.options = options;
        this.guard = guard;
        inputs = presented.stored().result().provenance().inputs();
        this.warned = warned;
    }

    /** Those that apply only to figures. */
    public static List<Option<?>> figureOptions() {
        return Stream.<Option<?>>concat(Stream.of(FIGURE), FigureFiles.options().stream())
                .toList();
    }

    /** Returns the files written. Figures go into a folder, a file each, unless the path ends in their format. */
    public List<Path> to(Path out) {
        Format format = options.find(FORMAT)
                .map(Format::of)
                .or(() -> Format.ofFile(out))
                .orElseGet(() -> Format.of(options.get(FORMAT)));
        if (options.get(SUPPLEMENT) && format != Format.XLSX) {
            throw new InputException("--supplement is a workbook. Give --out a name that ends in .xlsx.");
        }
        if (format.isFigure()) {
            return figures(format, out);
        }
        figureOptions().stream().filter(options::isGiven).findFirst().ifPresent(option -> {
            throw new InputException(
                    "--" + option.name() + " is for figures, and " + format.extension() + " holds none. Leave it out.");
        });
        requireFree(out);
        Result visible = presented.result();
        if (format == Format.GMT
                && !options.get(SAFE_NAMES)
                && visible.clusters().stream().anyMatch(name -> name.matches(".*[<>:\"/\\\\|?*].*"))) {
            warned.accept(
                    "GSEA names files after the sets, and Windows refuses some of these names. For that, add --safe-names.");
        }
        guard.write(out, file -> {
            switch (format) {
                case XLSX ->
                    Spreadsheet.write(
                            options.get(SUPPLEMENT)
                                    ? supplement(visible)
                                    : Sheets.all(visible, new ClusteredValues(presented.data(), visible)),
                            file,
                            warned);
                case GMT -> GeneFiles.writeGmt(visible, options.get(SAFE_NAMES), file);
                case GRAPHML -> new HubNetwork(Clustering.of(presented.data(), visible), options.get(HUBS)).write(file);
                case CDT -> GeneFiles.writeCdt(new ClusteredValues(presented.data(), visible), file);
                default -> GeneFiles.writeGct(new ClusteredValues(presented.data(), visible), file);
            }
        });
        return List.of(out);
    }

    /** Writes what a paper needs into a folder: the composite figure, its legend, and the supplement. */
    public List<Path> forPaper(Path folder) {
        List<Path> files = Stream.of("figure.pdf", "legend.txt", "supplement.xlsx")
                .map(folder::resolve)
                .toList();
        files.forEach(this::requireFree);
        requireFonts();
        PaperFigure paper = presented.paper();
        paper.warnings().forEach(warned);
        Figure figure = paper.figure()
                .orElseThrow(() -> new InputException("No gene is in a cluster, so there is no figure to make."));
        Result visible = presented.result();
        if (Regrouping.of(visible).isUntested(visible)) {
            warned.accept(
                    "The gene sets were tested before the clusters were edited, so the supplement has no tests of the new clusters. Test them again, and export anew.");
        }
        var figures = new FigureFiles(
                options.isGiven(FigureFiles.WIDTH)
                        ? options
                        : options.with(
                                FigureFiles.WIDTH, presented.view().paper().width()),
                warned);
        guard.write(
                folder,
                Map.of(
                        "figure.pdf",
                        figures.of(List.of(figure), Format.PDF),
                        "legend.txt",
                        file -> Files.writeString(file, legend(figure, visible)),
                        "supplement.xlsx",
                        file -> Spreadsheet.write(supplement(visible), file, warned)));
        return files;
    }

    public static String legend(Figure figure, Result visible) {
        return figure.caption() + "\n\nMethods. " + visible.notes().paragraph() + "\n";
    }

    private List<Table> supplement(Result visible) {
        return Sheets.supplement(
                visible, presented.tables(), presented.data().data().groups().size());
    }

    private static void requireFonts() {
        Fonts.obstacle().ifPresent(reason -> {
            throw new InputException(reason);
        });
    }

    private List<Path> figures(Format format, Path out) {
        requireFonts();
        List<Figure> all = Stream.concat(
                        presented.withAllFigures(catalog).figures().stream(), presented.paper().figure().stream())
                .toList();
        List<String> names = all.stream().map(Figure::name).toList();
        List<Figure> chosen = options.find(FIGURE).orElse(names).stream()
                .distinct()
                .map(name -> all.stream()
                        .filter(figure -> figure.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "The result has no figure '" + name + "'. " + Names.hint(name, names))))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException("The result has no figure to export.");
        }
        var files = new FigureFiles(options, warned);
        if (Format.ofFile(out).equals(Optional.of(format))) {
            requireFree(out);
            if (format != Format.PDF && chosen.size() > 1) {
                warned.accept(
                        "One file holds one figure, so only '" + chosen.get(0).name()
                                + "' was written. Choose with --figure, or name a folder to get them all: "
                                + Names.list(names) + ".");
            }
            guard.write(out, files.of(chosen, format));
            return List.of(out);
        }
        List<Path> paths = chosen.stream()
                .map(figure -> out.resolve(figure.name() + "." + format.extension()))
                .toList();
        paths.forEach(this::requireFree);
        guard.write(
                out,
                chosen.stream()
                        .collect(Collectors.toMap(
                                figure -> figure.name() + "." + format.extension(),
                                figure -> files.of(List.of(figure), format))));
        return paths;
    }

    /** The result's own inputs are not read now, and are known by their content. */
    private void requireFree(Path file) {
        guard.requireFree(file);
        if (Files.isRegularFile(file) && Files.isReadable(file) && file.toFile().length() > 0) {
            String hash = FileSource.read(file, Optional.empty(), FileSource::sha256);
            inputs.stream()
                    .filter(input -> input.sha256().equals(hash))
                    .findFirst()
                    .ifPresent(input -> {
                        throw new InputException(file + " is the " + input.role()
                                + " from which this result was made. Choose another name.");
                    });
        }
    }
}
