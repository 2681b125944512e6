package org.genemix.model.lmm;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** The E2-M2 simulations of the paper's section 4.1. */
final class LmmSimulator implements Simulator {
    private static final int GENES = 200;
    private static final double[] WEIGHTS = {0.3, 0.5, 0.2};
    private static final double[][] BETA = {{0, 0, 2}, {-1, 0, -1}, {1, 2, 0}};
    private static final double[] TAU2 = {0.2, 0.5, 1};

    private record Setting(String name, String inPaper, int replicates, int sigma2) {
        Preset preset() {
            return new Preset(
                    name,
                    "Celeux et al.'s model " + inPaper + ": 3 clusters, 3 times, " + replicates
                            + " replicates, error variance " + sigma2,
                    GENES);
        }
    }

    private static final List<Setting> SETTINGS =
            List.of(new Setting("A", "A", 4, 2), new Setting("B", "B", 4, 3), new Setting("A-prime", "A'", 2, 2));

    @Override
    public List<Preset> presets() {
        return SETTINGS.stream().map(Setting::preset).toList();
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        Setting setting = SETTINGS.get(indexOf(preset));
        int replicates = setting.replicates();
        int times = BETA[0].length;
        List<String> groups = IntStream.range(0, times * replicates)
                .mapToObj(sample -> "t" + (sample / replicates + 1))
                .toList();
        List<String> samples = IntStream.range(0, groups.size())
                .mapToObj(sample -> groups.get(sample) + "_r" + (sample % replicates + 1))
                .toList();
        double[][] values = new double[genes][samples.size()];
        var classes = new ArrayList<String>();
        for (double[] row : values) {
            int k = Simulator.draw(WEIGHTS, random);
            classes.add(Integer.toString(k + 1));
            for (int time = 0; time < times; time++) {
                double mean = random.nextGaussian(BETA[k][time], Math.sqrt(TAU2[k]));
                for (int replicate = 0; replicate < replicates; replicate++) {
                    row[time * replicates + replicate] = random.nextGaussian(mean, Math.sqrt(setting.sigma2()));
                }
            }
        }
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                SampleSheet.of(samples).with("group", groups),
                classes,
                List.of("--group", "group"));
    }
}
