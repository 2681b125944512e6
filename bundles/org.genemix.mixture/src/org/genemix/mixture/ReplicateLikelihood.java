package org.genemix.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.ValueScale;

/** What one gene's replicates say of its dispersion, with the means of its groups and any batches allowed for. */
final class ReplicateLikelihood {
    /** ln Γ(count + 1/d) is kept for whole counts below this. */
    private static final int TABLED = 2048;

    private final ValueScale scale;
    private final Grouping groups;
    private final double[] sizes;
    private final int lostDegrees;
    private final double[] grid;
    private final double[][] logGammas;

    /** @param sizes each sample's depth, which is 1 unless the values are counts */
    ReplicateLikelihood(Dataset data, ValueScale scale, double[] sizes, double[] grid) {
        this.scale = scale;
        this.sizes = sizes;
        this.grid = grid;
        groups = data.groups().canonical();
        lostDegrees =
                data.removedBatches().map(RemovedBatches::degreesOfFreedom).orElse(0);
        logGammas = Arrays.stream(grid)
                .mapToObj(d -> IntStream.range(0, scale == ValueScale.COUNTS ? TABLED : 0)
                        .mapToDouble(count -> LogGamma.value(count + 1 / d))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The mean over the samples, per unit of depth. */
    double level(double[] row) {
        double sum = 0;
        int cells = 0;
        for (int sample = 0; sample < row.length; sample++) {
            sum += Double.isNaN(row[sample]) ? 0 : row[sample] / sizes[sample];
            cells += Double.isNaN(row[sample]) ? 0 : 1;
        }
        return sum / cells;
    }

    /** At each point of the grid, relative to the largest. */
    double[] of(double[] row) {
        double[] logs = new double[grid.length];
        int degrees = 0;
        for (int group = 0; group < groups.size(); group++) {
            int[] samples = Arrays.stream(groups.members(group))
                    .filter(sample -> !Double.isNaN(row[sample]))
                    .toArray();
            double sum = 0;
            double depth = 0;
            for (int sample : samples) {
                sum += row[sample];
                depth += sizes[sample];
            }
            if (samples.length > 1 && (sum > 0 || scale == ValueScale.LOGGED)) {
                degrees += samples.length - 1;
                switch (scale) {
                    case COUNTS -> addCounts(row, samples, sum / depth, logs);
                    case INTENSITIES -> addIntensities(row, samples, sum, logs);
                    case LOGGED -> addLogs(row, samples, sum / depth, logs);
                }
            }
        }
        // Each effect of a batch that was estimated adds half the log of a cell's variance, as a group's mean does.
        double shotNoise = scale == ValueScale.COUNTS
                ? 1 / (level(row) * Arrays.stream(sizes).sum() / sizes.length + 0.5)
                : 0;
        for (int at = 0; at < grid.length && lostDegrees > 0; at++) {
            logs[at] += 0.5 * Math.min(degrees, lostDegrees) * Math.log(grid[at] + shotNoise);
        }
        double largest = Arrays.stream(logs).max().orElseThrow();
        Arrays.setAll(logs, at -> Math.exp(logs[at] - largest));
        return logs;
    }

    /** The negative binomial with the Cox–Reid adjustment, −½ ln Σ μ / (1 + dμ). */
    private void addCounts(double[] row, int[] samples, double rate, double[] logs) {
        for (int at = 0; at < grid.length; at++) {
            double d = grid[at];
            double sum = 0;
            double information = 0;
            double reads = 0;
            for (int sample : samples) {
                double count = row[sample];
                double mean = rate * sizes[sample];
                double logGamma = count < TABLED && count == (int) count
                        ? logGammas[at][(int) count]
                        : LogGamma.value(count + 1 / d);
                sum += logGamma - logGammas[at][0] - (count + 1 / d) * Math.log(1 + d * mean);
                information += mean / (1 + d * mean);
                reads += count;
            }
            logs[at] += sum + reads * Math.log(d) - 0.5 * Math.log(information);
        }
    }

    /** Given their sum, gamma variables of shape 1/d are Dirichlet. */
    private void addIntensities(double[] row, int[] samples, double sum, double[] logs) {
        double shares = Arrays.stream(samples)
                .mapToDouble(sample -> Math.log(row[sample] / sum))
                .sum();
        for (int at = 0; at < grid.length; at++) {
            logs[at] += shares / grid[at]
                    + LogGamma.value(samples.length / grid[at])
                    - samples.length * LogGamma.value(1 / grid[at]);
        }
    }

    private void addLogs(double[] row, int[] samples, double mean, double[] logs) {
        double squares = Arrays.stream(samples)
                .mapToDouble(sample -> (row[sample] - mean) * (row[sample] - mean))
                .sum();
        for (int at = 0; at < grid.length; at++) {
            logs[at] -= 0.5 * ((samples.length - 1) * Math.log(grid[at]) + squares / grid[at]);
        }
    }
}
