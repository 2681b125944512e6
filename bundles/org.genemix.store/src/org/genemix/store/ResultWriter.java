package org.genemix.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.PreparedData;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.result.TextTable;

/** Writes a result's files into a folder; the guard makes it appear whole. */
public final class ResultWriter {
    private static final int PROBABILITY_DIGITS = 6;

    private ResultWriter() {}

    public static void write(Result result, Inputs inputs, PreparedData prepared, Path folder) throws IOException {
        // A table's cells may be a plugin's code, so they stay on this thread. The plain data are written beside them.
        var plain = new FutureTask<>(() -> {
            writeAssignments(result.genes(), folder);
            Path data = Files.createDirectories(folder.resolve(ResultJson.DATA));
            writeInputs(inputs, data);
            PreparedFiles.write(prepared, data);
            Checksums.write(folder);
            return folder;
        });
        new Thread(plain, "writing").start();
        try {
            writeCandidates(result, folder);
            writeTables(result.tables(), folder);
            writeFigures(result.figures(), folder);
        } finally {
            await(plain);
        }
        Json.write(folder.resolve(ResultJson.FILE), ResultJson.store(result), true);
    }

    /** Makes a folder of the first format one of today's, by adding what it lacks. No file but {@code result.json} changes. */
    public static void complete(Result migrated, PreparedData prepared, Path folder) throws IOException {
        writeTables(
                migrated.tables().stream()
                        .filter(table -> !Files.exists(folder.resolve("tables").resolve(table.name() + ".tsv")))
                        .toList(),
                folder);
        PreparedFiles.write(prepared, folder.resolve(ResultJson.DATA));
        Checksums.write(folder);
        Json.write(folder.resolve(ResultJson.FILE), ResultJson.store(migrated), true);
    }

    private static void await(Future<Path> task) throws IOException {
        try {
            task.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException wrapped) {
            if (wrapped.getCause() instanceof IOException fault) {
                throw fault;
            }
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(wrapped);
        }
    }

    public static void writeTables(List<Table> tables, Path folder) throws IOException {
        Path place = Files.createDirectories(folder.resolve("tables"));
        for (Table table : tables) {
            Tsv.write(place.resolve(table.name() + ".tsv"), table);
        }
    }

    static void writeFigures(List<Figure> figures, Path folder) throws IOException {
        for (Figure figure : figures) {
            Json.write(
                    Files.createDirectories(folder.resolve("figures")).resolve(figure.name() + ".json"),
                    FigureJson.store(figure),
                    false);
        }
    }

    /** Writes assignments.tsv and posteriors.tsv. */
    public static void writeAssignments(List<GeneResult> genes, Path folder) throws IOException {
        Tsv.write(
                folder.resolve("assignments.tsv"),
                List.of("gene", "cluster", "probability", "note"),
                genes.size(),
                row -> {
                    GeneResult gene = genes.get(row);
                    return List.of(
                            Tsv.text(gene.gene()),
                            Tsv.text(gene.cluster()),
                            probability(gene.probability()),
                            Tsv.text(gene.note()));
                });
        try (var out = new TsvLines(folder.resolve("posteriors.tsv"))) {
            // Names may repeat, so the last column says which row of assignments.tsv is meant.
            out.add(List.of("gene", "cluster", "probability", "row"));
            for (int row = 0; row < genes.size(); row++) {
                addPosteriors(out, genes.get(row), Integer.toString(row + 1));
            }
        }
    }

    private static void addPosteriors(TsvLines out, GeneResult gene, String row) throws IOException {
        String name = Tsv.text(gene.gene());
        for (GeneResult.Posterior posterior : gene.posteriors()) {
            out.add(List.of(name, Tsv.text(posterior.cluster()), probability(posterior.probability()), row));
        }
    }

    private static String probability(double value) {
        return Decimals.rounded(value, PROBABILITY_DIGITS);
    }

    /** The result as it would be read again, with only the digits that are stored. */
    public static Result asStored(Result result) {
        return result.withGenes(
                        result.clusters(),
                        result.genes().stream().map(ResultWriter::asStored).toList())
                .with(
                        result.tables().stream()
                                .map(table -> ResultTables.computed(table, value -> Decimals.round(value, Tsv.DIGITS)))
                                .toList(),
                        result.figures(),
                        result.notes());
    }

    private static GeneResult asStored(GeneResult gene) {
        var posteriors = new ArrayList<GeneResult.Posterior>(gene.posteriors().size());
        for (GeneResult.Posterior own : gene.posteriors()) {
            posteriors.add(
                    new GeneResult.Posterior(own.cluster(), Decimals.round(own.probability(), PROBABILITY_DIGITS)));
        }
        return new GeneResult(
                gene.gene(),
                gene.cluster(),
                Decimals.round(gene.probability(), PROBABILITY_DIGITS),
                gene.note(),
                List.copyOf(posteriors));
    }

    private static void writeCandidates(Result result, Path folder) throws IOException {
        Table table = ResultTables.candidates(result);
        // Every digit, since candidates are compared by small differences.
        Tsv.write(
                folder.resolve("candidates.tsv"),
                table.columns().stream().map(Table.Column::name).toList(),
                table.rows(),
                row -> Tsv.cells(table, row, Decimals::exact));
        Path candidates = Files.createDirectories(folder.resolve("candidates"));
        for (CandidateResult candidate : result.candidates()) {
            Json.write(candidates.resolve(ResultJson.fileName(candidate)), ResultJson.store(candidate), false);
        }
    }

    static void writeInputs(Inputs inputs, Path data) throws IOException {
        ExpressionMatrix matrix = inputs.matrix();
        Tsv.write(data.resolve("expression.tsv"), matrix);
        Tsv.write(data.resolve("samples.tsv"), TextTable.of(inputs.sheet()));
        PartFiles.write(inputs.parts(), data);
        if (inputs.readsPerBase().isPresent()) {
            Npy.write(
                    data.resolve(PreparedFiles.READS_PER_BASE),
                    inputs.readsPerBase().get());
        }
        if (!inputs.geneAnnotations().isEmpty()) {
            Table genes = Table.perGene("genes", "", matrix);
            for (var column : inputs.geneAnnotations().entrySet()) {
                genes = genes.texts(column.getKey(), column.getValue()::get);
            }
            Tsv.write(data.resolve("genes.tsv"), genes);
        }
        for (var table : inputs.tables().entrySet()) {
            Tsv.write(
                    Files.createDirectories(data.resolve("options")).resolve(table.getKey() + ".tsv"),
                    table.getValue());
        }
    }
}
