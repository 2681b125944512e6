package org.genemix.core;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.genemix.api.ClusteringModel;
import org.genemix.api.FitContext;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Installed;
import org.genemix.internal.text.Decimals;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.TextTable;
import org.genemix.store.Tsv;

/** Writes data drawn from a family's model, with a label that says what they are. */
public final class Simulations {
    public static final String MATRIX = "expression.tsv";
    public static final String SHEET = "samples.tsv";
    private static final String CLASSES = "genes.tsv";
    private static final String LABEL = "SIMULATED.txt";

    private static final FolderKind KIND = FolderKind.marked("a simulation", LABEL, "(expression|samples|genes)\\.tsv");

    private Simulations() {}

    public static Simulator.Simulation write(
            Installed<ClusteringModel> model, Simulator.Preset preset, int genes, long seed, Path out, Guard guard) {
        StagedFolder folder = guard.reserve(out, KIND);
        Simulator.Simulation drawn = model.call(() -> model.value()
                .simulator()
                .orElseThrow()
                .simulate(
                        preset.name(),
                        genes,
                        FitContext.standalone().withSeed(seed).random(0)));
        ExpressionMatrix matrix = drawn.matrix();
        folder.publish(staging -> {
            Tsv.write(
                    staging.resolve(MATRIX),
                    matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                            .map(value -> Decimals.parse(Decimals.rounded(value, 6)))
                            .toArray()));
            Tsv.write(staging.resolve(SHEET), TextTable.of(drawn.samples()));
            Tsv.write(
                    staging.resolve(CLASSES), Table.perGene("genes", "", matrix).texts("class", drawn.classes()::get));
            Files.writeString(
                    staging.resolve(LABEL),
                    "These data are simulated, not measured. genes.tsv has each gene's true class.\n"
                            + preset.description() + ".\n\n    genemix simulate " + model.id() + " --preset "
                            + preset.name()
                            + " --genes " + genes + " --seed " + seed + " --out DIR\n");
        });
        return drawn;
    }
}
