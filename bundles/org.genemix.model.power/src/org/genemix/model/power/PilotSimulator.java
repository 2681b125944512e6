package org.genemix.model.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Pilots on the log2 scale, whose noise falls with the level, and in which a tenth of the genes change twofold. */
final class PilotSimulator implements Simulator {
    private record Setting(Preset preset, int replicates, double unevenness) {}

    private static final double[] CALLS = {0.05, 0.9, 0.05};
    private static final List<String> CLASSES = List.of("down", "unchanged", "up");

    private static final List<Setting> SETTINGS = List.of(
            new Setting(
                    new Preset("pilot", "2 groups of 4, in which genes of one level are equally noisy", 2000), 4, 0),
            new Setting(
                    new Preset(
                            "uneven-noise",
                            "2 groups of 4, in which some genes are much noisier than others of their level",
                            2000),
                    4,
                    0.4),
            new Setting(new Preset("two-arrays", "The size of the paper's pilot: 2 groups of 2", 1176), 2, 0));

    @Override
    public List<Preset> presets() {
        return SETTINGS.stream().map(Setting::preset).toList();
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        Setting setting = SETTINGS.get(indexOf(preset));
        int m = setting.replicates();
        double[][] values = new double[genes][2 * m];
        var classes = new ArrayList<String>();
        for (double[] row : values) {
            int call = Simulator.draw(CALLS, random);
            classes.add(CLASSES.get(call));
            double level = random.nextDouble(5, 14);
            double deviation = (0.65 - 0.025 * level) * Math.exp(random.nextGaussian(0, setting.unevenness()));
            Arrays.setAll(row, sample -> random.nextGaussian(level + (sample < m ? 0 : call - 1), deviation));
        }
        List<String> groups = IntStream.range(0, 2 * m)
                .mapToObj(sample -> sample < m ? "control" : "treated")
                .toList();
        List<String> samples = IntStream.range(0, 2 * m)
                .mapToObj(sample -> groups.get(sample) + "_r" + (sample % m + 1))
                .toList();
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                SampleSheet.of(samples).with("group", groups),
                classes,
                List.of("--group", "group"));
    }
}
