package org.genemix.model.modules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.SetAside;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Patients who differ in a few programmes of genes. Weight follows the first, the diagnosis the second, and nothing follows age or sex. */
final class ModulesSimulator implements Simulator {
    private static final Preset COHORT = new Preset(
            "cohort",
            "Log intensities of 60 patients with a clinical sheet, 4 modules, and 2% of the cells missing",
            2000);
    private static final Preset NOISE = new Preset("noise", "That cohort with no module", 5000);
    private static final int PATIENTS = 60;

    /** Of the modules, and then of the genes in none. */
    private static final double[] SHARES = {0.2, 0.16, 0.13, 0.11, 0.4};

    @Override
    public List<Preset> presets() {
        return List.of(COHORT, NOISE);
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        int none = SHARES.length - 1;
        double[][] scores = new double[SHARES.length][];
        Arrays.setAll(
                scores,
                module -> DoubleStream.generate(random::nextGaussian)
                        .limit(PATIENTS)
                        .toArray());
        double[][] values = new double[genes][];
        var classes = new ArrayList<String>();
        for (int gene = 0; gene < genes; gene++) {
            int module = preset.equals(NOISE.name()) ? none : Simulator.draw(SHARES, random);
            classes.add(module == none ? SetAside.SCATTERED.note() : Integer.toString(module + 1));
            double strength = module == none ? 0 : random.nextDouble(0.6, 0.95);
            double level = random.nextGaussian(8, 1.5);
            double spread = 0.5 * Math.exp(random.nextGaussian(0, 0.3));
            values[gene] = Arrays.stream(scores[module])
                    .map(score -> random.nextDouble() < 0.02
                            ? Double.NaN
                            : level
                                    + spread
                                            * random.nextGaussian(strength * score, Math.sqrt(1 - strength * strength)))
                    .toArray();
        }
        List<String> samples = column(patient -> String.format(Locale.ROOT, "patient%02d", patient + 1));
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                SampleSheet.of(samples)
                        .with("age", column(patient -> Integer.toString(random.nextInt(25, 85))))
                        .with("sex", column(patient -> random.nextBoolean() ? "F" : "M"))
                        .with(
                                "weight",
                                column(patient -> patient % 15 == 7
                                        ? ""
                                        : String.format(
                                                Locale.ROOT,
                                                "%.1f",
                                                random.nextGaussian(78 + 9 * scores[0][patient], 8))))
                        .with(
                                "diagnosis",
                                column(patient ->
                                        random.nextGaussian(scores[1][patient], 0.8) > 0.5 ? "fibrosis" : "steatosis")),
                classes,
                List.of());
    }

    private static List<String> column(IntFunction<String> ofPatient) {
        return IntStream.range(0, PATIENTS).mapToObj(ofPatient).toList();
    }
}
