package org.genemix.io.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.result.CandidateResult;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Inputs;
import org.genemix.internal.result.Result;
import org.genemix.internal.result.TextTable;
import org.genemix.internal.text.Decimals;

/** Writes a result's files into a folder; see {@link StagedFolder} for making it appear whole. */
public final class ResultWriter {
    private ResultWriter() {}

    public static void write(Result result, Inputs inputs, Path folder) throws IOException {
        writeAssignments(result, folder);
        writeCandidates(result, folder);
        Path tables = Files.createDirectories(folder.resolve("tables"));
        for (Table table : result.tables()) {
            Tsv.write(tables.resolve(table.name() + ".tsv"), table);
        }
        for (Figure figure : result.figures()) {
            Json.write(
                    Files.createDirectories(folder.resolve("figures")).resolve(figure.name() + ".json"),
                    FigureJson.store(figure),
                    false);
        }
        writeInputs(inputs, Files.createDirectories(folder.resolve("data")));
        Json.write(folder.resolve(ResultJson.FILE), ResultJson.store(result), true);
    }

    private static void writeAssignments(Result result, Path folder) throws IOException {
        List<GeneResult> genes = result.genes();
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
        try (Writer out = Files.newBufferedWriter(folder.resolve("posteriors.tsv"))) {
            // Names may repeat, so the last column says which row of assignments.tsv is meant.
            Tsv.writeRow(out, List.of("gene", "cluster", "probability", "row"));
            for (int row = 0; row < genes.size(); row++) {
                for (GeneResult.Posterior posterior : genes.get(row).posteriors()) {
                    Tsv.writeRow(
                            out,
                            List.of(
                                    Tsv.text(genes.get(row).gene()),
                                    Tsv.text(posterior.cluster()),
                                    probability(posterior.probability()),
                                    Integer.toString(row + 1)));
                }
            }
        }
    }

    private static String probability(double value) {
        return Decimals.rounded(value, 6);
    }

    private static void writeCandidates(Result result, Path folder) throws IOException {
        List<String> criteria = List.copyOf(result.chosen().criteria().keySet());
        List<String> header = Stream.of(
                        List.of("structure", "clusters", "logLikelihood", "parameterCount"),
                        criteria,
                        List.of("converged", "iterations", "note"))
                .flatMap(List::stream)
                .toList();
        Tsv.write(folder.resolve("candidates.tsv"), header, result.candidates().size(), row -> {
            CandidateResult candidate = result.candidates().get(row);
            var cells = new ArrayList<>(List.of(
                    Tsv.text(candidate.structure()),
                    Integer.toString(candidate.clusters()),
                    Decimals.exact(candidate.logLikelihood()),
                    Integer.toString(candidate.parameterCount())));
            criteria.forEach(id -> cells.add(Decimals.exact(candidate.criteria().getOrDefault(id, Double.NaN))));
            cells.addAll(List.of(
                    Boolean.toString(candidate.converged()),
                    Integer.toString(candidate.iterations()),
                    Tsv.text(candidate.note())));
            return cells;
        });
        Path candidates = Files.createDirectories(folder.resolve("candidates"));
        for (CandidateResult candidate : result.candidates()) {
            Json.write(candidates.resolve(ResultJson.fileName(candidate)), ResultJson.store(candidate), false);
        }
    }

    private static void writeInputs(Inputs inputs, Path data) throws IOException {
        ExpressionMatrix matrix = inputs.matrix();
        Tsv.write(data.resolve("expression.tsv"), matrix);
        Tsv.write(data.resolve("samples.tsv"), TextTable.of(inputs.sheet()));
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
