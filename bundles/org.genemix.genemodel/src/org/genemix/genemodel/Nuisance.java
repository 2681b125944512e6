package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.SampleSheet;

/** Batches, covariates and subjects as parts of a linear model. */
final class Nuisance {
    /** The batches, and then the covariates that are words. */
    final List<Factor> factors;
    /** The covariates that are numbers, with mean 0 and variance 1. */
    final List<double[]> columns;

    final Optional<Factor> subjects;
    private final int batches;

    /** Where each sample is a group of its own, no noise is left to weigh the subjects against, and they count as batches. */
    Nuisance(Dataset data) {
        Design design = data.design();
        SampleSheet sheet = data.sheet();
        Optional<String> random =
                design.subject().filter(any -> data.groupColumn().isPresent());
        batches = design.batches().size();
        factors = Stream.of(
                        design.batches().stream(),
                        design.covariates().stream().filter(column -> !sheet.isNumeric(column)),
                        design.subject().filter(any -> random.isEmpty()).stream())
                .flatMap(Function.identity())
                .map(column -> Factor.of(sheet, List.of(column)))
                .toList();
        columns = design.covariates().stream()
                .filter(sheet::isNumeric)
                .map(sheet::numbers)
                .map(Nuisance::standardised)
                .toList();
        subjects = random.map(column -> Factor.of(sheet, List.of(column)));
    }

    private static double[] standardised(double[] numbers) {
        double mean = Arrays.stream(numbers).average().orElse(0);
        double deviation = Math.sqrt(Arrays.stream(numbers)
                .map(number -> (number - mean) * (number - mean))
                .average()
                .orElse(0));
        boolean varies = Arrays.stream(numbers).distinct().count() > 1;
        return Arrays.stream(numbers)
                .map(number -> varies ? (number - mean) / deviation : 0)
                .toArray();
    }

    boolean isEmpty() {
        return factors.isEmpty() && columns.isEmpty() && subjects.isEmpty();
    }

    /** These parts, and then those of the groups' means. */
    LinearModel beside(List<Factor> meanFactors, List<double[]> meanColumns) {
        return new LinearModel(
                Stream.concat(factors.stream(), meanFactors.stream()).toList(),
                Stream.concat(columns.stream(), meanColumns.stream()).toList(),
                subjects);
    }

    /**
     * What these parts add to each sample of a gene, around 0: the batches, and of the subjects and covariates those that are wanted.
     *
     * @param links the groups, through which batches are compared
     */
    double[] effects(LinearModel.Solution solution, double[] values, Factor links, Set<Design.Feature> wanted) {
        double[] effects = new double[values.length];
        boolean covariates = wanted.contains(Design.Feature.COVARIATES);
        for (int at = 0; at < (covariates ? factors.size() : batches); at++) {
            double[] levels = centred(solution.ofFactor(at), linked(factors.get(at), links, values));
            for (int sample = 0; sample < effects.length; sample++) {
                effects[sample] += levels[factors.get(at).levelOf(sample)];
            }
        }
        for (int at = 0; covariates && at < columns.size(); at++) {
            Factorisation.subtract(effects, columns.get(at), -solution.ofColumn(at));
        }
        for (int sample = 0; wanted.contains(Design.Feature.SUBJECTS) && sample < effects.length; sample++) {
            effects[sample] += solution.ofSubject(sample);
        }
        return effects;
    }

    private static double[] centred(double[] effects, int[] sets) {
        double[] sums = new double[effects.length];
        int[] counts = new int[effects.length];
        for (int batch = 0; batch < effects.length; batch++) {
            sums[sets[batch]] += effects[batch];
            counts[sets[batch]]++;
        }
        Arrays.setAll(effects, batch -> effects[batch] - sums[sets[batch]] / counts[sets[batch]]);
        return effects;
    }

    /** Batches can be compared only through groups that they share, which missing cells may undo. Each gets the first of its set. */
    private static int[] linked(Factor batches, Factor groups, double[] values) {
        int[] first = new int[batches.size()];
        Arrays.setAll(first, batch -> batch);
        int[] batchOfGroup = new int[groups.size()];
        Arrays.fill(batchOfGroup, -1);
        for (int sample = 0; sample < values.length; sample++) {
            if (!Double.isNaN(values[sample])) {
                int earlier = batchOfGroup[groups.levelOf(sample)];
                int own = first[batches.levelOf(sample)];
                if (earlier >= 0 && first[earlier] != own) {
                    int other = first[earlier];
                    Arrays.setAll(
                            first, batch -> first[batch] == Math.max(own, other) ? Math.min(own, other) : first[batch]);
                }
                batchOfGroup[groups.levelOf(sample)] = batches.levelOf(sample);
            }
        }
        return first;
    }
}
