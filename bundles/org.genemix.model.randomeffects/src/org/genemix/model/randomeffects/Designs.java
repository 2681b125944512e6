package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.jspecify.annotations.Nullable;

/** Makes the four kinds of design, and says what is wrong where the samples do not allow one. */
final class Designs {
    private Designs() {}

    static Design replicates(Dataset data) {
        if (data.groupColumn().isEmpty() || !data.groups().hasReplicates()) {
            throw new InputException(
                    "--design replicates needs groups of replicates. Name their column with --group; for a time course without replicates, use --time and leave --group out.");
        }
        Terms groups = Terms.indicators(data.groups(), data.matrix().sampleCount());
        return new Design(RandomEffects.REPLICATES, groups, groups, Terms.identity(data), groups, null, null);
    }

    static Design periodic(Dataset data, Cycle cycle) {
        Design design = overTime(RandomEffects.PERIODIC, data, cycle.terms(), cycle::row, cycle);
        if (!design.x().isIndependent(design.x().size())) {
            throw new InputException(
                    "At these values of " + data.sheet().label(data.timeColumn().orElseThrow()) + " a cycle of period "
                            + cycle.period()
                            + " cannot be fitted: its design matrix X does not have full rank, as the samples fall on too few of its phases. Change --period, or lower --harmonics.");
        }
        return design;
    }

    static Design trend(Dataset data, int degree) {
        List<String> names = IntStream.rangeClosed(0, degree)
                .mapToObj(power -> power == 0 ? "intercept" : power == 1 ? "time" : "time^" + power)
                .toList();
        Design design = overTime(
                RandomEffects.TREND,
                data,
                names,
                time -> IntStream.rangeClosed(0, degree)
                        .mapToDouble(power -> Math.pow(time, power))
                        .toArray(),
                null);
        if (!design.x().isIndependent(degree + 1)) {
            throw new InputException("These times do not determine a polynomial of --degree " + degree
                    + ". Lower the degree, or count time from the first sample.");
        }
        return design;
    }

    static double[] times(Dataset data, String design) {
        return data.sheet()
                .numbers(
                        data.timeColumn()
                                .orElseThrow(
                                        () -> new InputException(
                                                "--design " + design
                                                        + " needs --time, the sheet's column of times. For groups of replicates, give --group.")));
    }

    private static Design overTime(
            String name, Dataset data, List<String> terms, DoubleFunction<double[]> row, @Nullable Cycle cycle) {
        double[] times = times(data, name);
        long distinct = Arrays.stream(times).distinct().count();
        if (distinct < terms.size() || times.length < 2) {
            throw new InputException("There are too few samples: " + distinct + " different times, for a curve with "
                    + terms.size() + " coefficients. Lower " + (cycle == null ? "--degree." : "--harmonics."));
        }
        return new Design(
                name,
                Terms.of(terms, times.length, sample -> row.apply(times[sample])),
                Terms.constant("level", times.length),
                Terms.identity(data),
                Terms.constant("all", times.length),
                row,
                cycle);
    }

    /** Only X must be given; the others default to those of a trend. */
    static Design custom(Dataset data, Options options) {
        List<String> samples = data.matrix().samples();
        Terms x = read(options, RandomEffects.DESIGN_X);
        Terms u = options.isGiven(RandomEffects.DESIGN_U)
                ? read(options, RandomEffects.DESIGN_U)
                : Terms.constant("level", samples.size());
        Terms v =
                options.isGiven(RandomEffects.DESIGN_V) ? read(options, RandomEffects.DESIGN_V) : Terms.identity(data);
        Terms w = options.isGiven(RandomEffects.DESIGN_W)
                ? read(options, RandomEffects.DESIGN_W)
                : Terms.constant("all", samples.size());
        for (int sample = 0; sample < samples.size(); sample++) {
            double[] row = CommonOps_DDRM.extractRow(w.matrix(), sample, null).data;
            if (Arrays.stream(row).anyMatch(value -> value != 0 && value != 1)
                    || Arrays.stream(row).sum() != 1) {
                throw new InputException("--design-w: the row of " + samples.get(sample)
                        + " must have one 1 and otherwise 0, to say which error variance the sample has.");
            }
        }
        return new Design(RandomEffects.CUSTOM, x, u, v, w, null, null);
    }

    private static Terms read(Options options, Option<String> option) {
        SampleSheet table = options.table(option);
        String flag = "--" + option.name();
        if (table.columns().isEmpty()
                || table.columns().size() > table.samples().size()) {
            throw new InputException(flag + " has the wrong shape: "
                    + table.columns().size() + " columns for " + table.samples().size()
                    + " samples. It needs at least one, and at most one for each sample.");
        }
        for (String column : table.columns()) {
            if (!table.isNumeric(column) || table.text(column).contains("")) {
                throw new InputException(flag + ": column '" + column + "' must have a number for every sample.");
            }
        }
        List<double[]> columns = table.columns().stream().map(table::numbers).toList();
        Terms terms = Terms.of(
                table.columns(),
                table.samples().size(),
                sample -> columns.stream().mapToDouble(column -> column[sample]).toArray());
        if (!terms.isIndependent(terms.size())) {
            int first = IntStream.rangeClosed(1, terms.size())
                    .filter(count -> !terms.isIndependent(count))
                    .findFirst()
                    .orElseThrow();
            throw new InputException(flag + " does not have full rank: column '"
                    + terms.names().get(first - 1) + "' is zero or a combination of those before it. Remove it.");
        }
        return terms;
    }
}
