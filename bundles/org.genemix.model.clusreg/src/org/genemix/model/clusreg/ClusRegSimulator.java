package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** The paper's two simulations (its Tables 1 and 4), and one with replicate arrays. Clusters have their exact sizes. */
final class ClusRegSimulator implements Simulator {
    private record Cluster(double weight, double intercept, double slope, double s11, double s12, double s22) {}

    private record Setting(
            Preset preset,
            List<Cluster> clusters,
            int subjects,
            int arrays,
            double subjectVariance,
            double error,
            boolean normalTrait) {}

    private static final List<Cluster> FIVE_SLOPES = List.of(
            new Cluster(0.2, -2, -4, 0.6, 0.2, 0.6),
            new Cluster(0.2, 5, -2, 1, 0.4, 1),
            new Cluster(0.2, 0, 2, 0.5, 0, 0.5),
            new Cluster(0.2, -6, 3, 1, 0.5, 0.8),
            new Cluster(0.2, 3, 4, 0.4, 0.1, 0.6));

    private static final List<Setting> SETTINGS = List.of(
            new Setting(
                    new Preset(
                            "dataset-1",
                            "Jia and Xu's dataset 1: 50 subjects, and 5 clusters of which 3 are nearly neutral",
                            1000),
                    List.of(
                            shared(0.05, 6.48, -0.1),
                            shared(0.2, 6.25, -0.001),
                            shared(0.26, 6.18, 0.0001),
                            shared(0.44, 5.99, 0.001),
                            shared(0.05, 5.25, 0.1)),
                    50,
                    1,
                    0,
                    0.36,
                    true),
            new Setting(
                    new Preset(
                            "dataset-2",
                            "Jia and Xu's dataset 2: 10 subjects, and 5 clusters with covariances of their own",
                            1000),
                    FIVE_SLOPES,
                    10,
                    1,
                    0,
                    0.291,
                    false),
            new Setting(
                    new Preset(
                            "replicated",
                            "The clusters of dataset 2, with 3 arrays for each subject and a subject variance of 0.2",
                            1000),
                    FIVE_SLOPES,
                    10,
                    3,
                    0.2,
                    0.291,
                    false));

    private static Cluster shared(double weight, double intercept, double slope) {
        return new Cluster(weight, intercept, slope, 1, 0.006, 0.001);
    }

    @Override
    public List<Preset> presets() {
        return SETTINGS.stream().map(Setting::preset).toList();
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        Setting setting = SETTINGS.get(indexOf(preset));
        // Rounded as the sheet will show them.
        double[] traits = IntStream.range(0, setting.subjects())
                .mapToDouble(subject -> Math.rint(1e4
                                * (setting.normalTrait()
                                        ? random.nextGaussian(20, 9)
                                        : 1 + 4.0 * subject / (setting.subjects() - 1)))
                        / 1e4)
                .toArray();
        int[] classes = IntStream.range(0, genes)
                .map(gene -> classAt(setting, (gene + 0.5) / genes))
                .toArray();
        double[][] values = Arrays.stream(classes)
                .mapToObj(k -> gene(setting, setting.clusters().get(k), traits, random))
                .toArray(double[][]::new);
        int arrays = setting.arrays();
        List<String> subjects = IntStream.range(0, traits.length * arrays)
                .mapToObj(sample -> String.format(Locale.ROOT, "s%02d", sample / arrays + 1))
                .toList();
        List<String> samples = IntStream.range(0, subjects.size())
                .mapToObj(sample -> subjects.get(sample) + (arrays > 1 ? "_r" + (sample % arrays + 1) : ""))
                .toList();
        SampleSheet sheet = SampleSheet.of(samples)
                .with(
                        "trait",
                        IntStream.range(0, samples.size())
                                .mapToObj(sample -> Double.toString(traits[sample / arrays]))
                                .toList());
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                arrays > 1 ? sheet.with("subject", subjects) : sheet,
                Arrays.stream(classes).mapToObj(k -> Integer.toString(k + 1)).toList(),
                arrays > 1 ? List.of("--trait", "trait", "--subject", "subject") : List.of("--trait", "trait"));
    }

    private static int classAt(Setting setting, double position) {
        double rest = position;
        int k = 0;
        while (k < setting.clusters().size() - 1
                && rest >= setting.clusters().get(k).weight()) {
            rest -= setting.clusters().get(k++).weight();
        }
        return k;
    }

    private static double[] gene(Setting setting, Cluster cluster, double[] traits, RandomGenerator random) {
        double offset = random.nextGaussian(0, Math.sqrt(cluster.s11()));
        double slope = random.nextGaussian(
                cluster.slope() + cluster.s12() / cluster.s11() * offset,
                Math.sqrt(cluster.s22() - cluster.s12() * cluster.s12() / cluster.s11()));
        double[] row = new double[traits.length * setting.arrays()];
        for (int subject = 0; subject < traits.length; subject++) {
            double level = random.nextGaussian(
                    cluster.intercept() + offset + slope * traits[subject], Math.sqrt(setting.subjectVariance()));
            for (int array = 0; array < setting.arrays(); array++) {
                row[subject * setting.arrays() + array] = random.nextGaussian(level, Math.sqrt(setting.error()));
            }
        }
        return row;
    }
}
