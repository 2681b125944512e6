package org.genemix.api;

import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Draws data sets from a family's model. */
public interface Simulator {
    /** A named setting, and how many genes it has unless the user says otherwise. */
    record Preset(String name, String description, int genes) {}

    /**
     * A simulated experiment.
     *
     * @param classes each gene's true cluster
     * @param fitArguments the words on the command line that fit the model to it
     */
    record Simulation(ExpressionMatrix matrix, SampleSheet samples, List<String> classes, List<String> fitArguments) {
        public Simulation {
            classes = List.copyOf(classes);
            fitArguments = List.copyOf(fitArguments);
        }
    }

    /** The settings on offer; the first is the default. */
    List<Preset> presets();

    /** Draws from the preset of this name, which is one of {@link #presets()}. */
    Simulation simulate(String preset, int genes, RandomGenerator random);

    /** The place of the preset of this name among {@link #presets()}.
     *
     * @since 1.1 */
    default int indexOf(String preset) {
        return presets().stream().map(Preset::name).toList().indexOf(preset);
    }

    /** The names {@code g001}, {@code g002} and so on, padded so that they sort. */
    static List<String> geneNames(int genes) {
        String format = "g%0" + Integer.toString(genes).length() + "d";
        return IntStream.rangeClosed(1, genes)
                .mapToObj(gene -> String.format(Locale.ROOT, format, gene))
                .toList();
    }

    /** Draws an index with these probabilities. */
    static int draw(double[] probabilities, RandomGenerator random) {
        double rest = random.nextDouble();
        for (int index = 0; index < probabilities.length - 1; index++) {
            rest -= probabilities[index];
            if (rest < 0) {
                return index;
            }
        }
        return probabilities.length - 1;
    }
}
