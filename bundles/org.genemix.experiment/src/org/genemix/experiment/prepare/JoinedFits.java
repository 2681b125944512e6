package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.result.CombinedPart;

/** The genes of combined experiments, each with its fit in every experiment that has it. */
final class JoinedFits {
    /** @param groups where each of its groups stands among the joined ones */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record PartAxes(List<double[]> directions, int[] groups) implements ProfileAxes {
        @Override
        public int count() {
            return holdLevel() ? groups.length : directions.size();
        }

        @Override
        public boolean holdLevel() {
            return directions.isEmpty();
        }

        @Override
        public double[] toGroups(double[] profile) {
            double[] values = holdLevel() ? profile.clone() : new double[groups.length];
            IntStream.range(0, directions.size())
                    .forEach(axis -> Vectors.add(values, profile[axis], directions.get(axis)));
            return values;
        }

        @Override
        public double[] fromGroups(double[] values) {
            return holdLevel()
                    ? values.clone()
                    : directions.stream()
                            .mapToDouble(direction -> Vectors.dot(direction, values))
                            .toArray();
        }
    }

    private record Axes(List<PartAxes> each, int groups) implements ProfileAxes {
        @Override
        public int count() {
            return each.stream().mapToInt(PartAxes::count).sum();
        }

        @Override
        public boolean holdLevel() {
            return false;
        }

        @Override
        public List<ProfileAxes> parts() {
            return List.copyOf(each);
        }

        @Override
        public double[] toGroups(double[] profile) {
            double[] values = new double[groups];
            int first = 0;
            for (PartAxes part : each) {
                double[] own = part.toGroups(Arrays.copyOfRange(profile, first, first + part.count()));
                IntStream.range(0, own.length).forEach(at -> values[part.groups()[at]] = own[at]);
                first += part.count();
            }
            return values;
        }

        @Override
        public double[] fromGroups(double[] values) {
            return each.stream()
                    .flatMapToDouble(part -> Arrays.stream(part.fromGroups(Vectors.select(values, part.groups()))))
                    .toArray();
        }
    }

    /** One row of {@link CombinedPart#fits}. */
    private record PartFit(PartAxes axes, ExpressionMatrix fits, int gene) implements GeneFit {
        private double[] vector(int place) {
            int first = CombinedPart.FIT.size() + place * axes.count();
            return Arrays.copyOfRange(fits.row(gene), first, first + axes.count());
        }

        @Override
        public double[] means() {
            return axes.toGroups(profile());
        }

        @Override
        public double[] profile() {
            return vector(0);
        }

        @Override
        public double[] precisions() {
            return vector(1);
        }

        @Override
        public int degrees() {
            return (int) fits.value(gene, 0);
        }

        @Override
        public double variance() {
            return fits.value(gene, 1);
        }

        @Override
        public double noiseDegrees() {
            return fits.value(gene, 2);
        }

        @Override
        public double statistic() {
            return fits.value(gene, 3);
        }

        @Override
        public double pValue() {
            return fits.value(gene, 4);
        }

        @Override
        public double q() {
            return Double.NaN;
        }
    }

    private record Joined(Axes axes, List<Optional<GeneFit>> parts, double pValue, double q) implements GeneFit {
        private double[] joined(Function<GeneFit, double[]> vector) {
            return IntStream.range(0, parts.size())
                    .mapToObj(part -> parts.get(part)
                            .map(vector)
                            .orElse(new double[axes.each().get(part).count()]))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        @Override
        public double[] means() {
            return axes.toGroups(profile());
        }

        @Override
        public double[] profile() {
            return joined(GeneFit::profile);
        }

        @Override
        public double[] precisions() {
            return joined(GeneFit::precisions);
        }

        @Override
        public int degrees() {
            return parts.stream()
                    .flatMap(Optional::stream)
                    .mapToInt(GeneFit::degrees)
                    .sum();
        }

        @Override
        public double variance() {
            return Double.NaN;
        }

        @Override
        public double noiseDegrees() {
            return Double.NaN;
        }

        @Override
        public double statistic() {
            return Double.NaN;
        }
    }

    private final List<CombinedPart> parts;
    private final Axes axes;
    private final double[] pValues;
    private final double[] qValues;

    /** A cohort has no profile, and so is none of the parts. */
    JoinedFits(List<CombinedPart> all, Dataset data) {
        parts = all.stream()
                .filter(part -> !part.isCohort() && data.groupColumn().isPresent())
                .toList();
        Grouping groups = data.groups().canonical();
        axes = new Axes(
                parts.stream()
                        .map(part -> new PartAxes(
                                part.axes(),
                                part.groups().stream().mapToInt(groups::level).toArray()))
                        .toList(),
                groups.size());
        pValues = IntStream.range(0, all.get(0).fits().geneCount())
                .mapToDouble(this::fisher)
                .toArray();
        qValues = FalseDiscovery.benjaminiHochberg(pValues);
    }

    /** Refuses what would change the values that the fits were made of, and a family that would take them for one experiment's. */
    static void requireSuitable(Options options, Preparation.Needs needs) {
        if (!needs.handled().contains(Design.Feature.DATA_SETS)) {
            throw new InputException(
                    "These data are several experiments side by side, and this model would take them for one. 'genemix combine' chooses a model that can.");
        }
        Stream.concat(DataOptions.settings().stream(), Stream.of(DataOptions.TIME))
                .filter(option -> options.isGiven(option)
                        && !Set.of(DataOptions.VALUES, DataOptions.TRANSFORM).contains(option))
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            "--" + option.name()
                                    + " cannot change combined experiments. Give it where each is clustered, and combine them again.");
                });
    }

    private List<Optional<GeneFit>> partsOf(int gene) {
        return IntStream.range(0, parts.size())
                .mapToObj(part -> Optional.<GeneFit>of(new PartFit(
                                axes.each().get(part), parts.get(part).fits(), gene))
                        .filter(fit -> fit.degrees() > 0))
                .toList();
    }

    /** −Σ ln p has the gamma distribution whose shape is the number of tests. */
    private double fisher(int gene) {
        double[] logs = partsOf(gene).stream()
                .flatMap(Optional::stream)
                .mapToDouble(fit -> -Math.log(Math.max(fit.pValue(), Double.MIN_NORMAL)))
                .filter(Double::isFinite)
                .toArray();
        return logs.length == 0
                ? Double.NaN
                : RegularizedGamma.Q.value(
                        logs.length, Math.max(0, Arrays.stream(logs).sum()));
    }

    /** Of a gene by its place in the input. */
    GeneFit of(int gene) {
        return new Joined(axes, partsOf(gene), pValues[gene], qValues[gene]);
    }

    double[] qValues() {
        return qValues.clone();
    }
}
