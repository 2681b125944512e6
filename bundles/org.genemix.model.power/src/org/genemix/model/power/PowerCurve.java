package org.genemix.model.power;

import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.BinomialCoefficientDouble;

/**
 * Cutoffs and power against the number of replicates, at one error rate. They are exact at multiples of the pilot's m,
 * and between those interpolated in 1/√replicates.
 */
final class PowerCurve {
    private static final int MOST_REPLICATES = 1000;
    private static final double MOST_COMPONENTS = 300_000;

    private record Design(NormalMixture nullDistribution, double cutoff) {}

    private final IntFunction<NormalMixture> nullOfMultiple;
    private final int pilot;
    private final double rate;
    private final Map<Integer, Design> designs = new ConcurrentHashMap<>();

    /** {@code nullOfMultiple} gives the null distribution for k times the pilot's replicates. */
    PowerCurve(IntFunction<NormalMixture> nullOfMultiple, int pilot, double rate) {
        this.nullOfMultiple = nullOfMultiple;
        this.pilot = pilot;
        this.rate = rate;
    }

    /** The most replicates that are looked at; the exact null of more would have too many components. */
    int reach() {
        int size = design(1).nullDistribution().size();
        return pilot
                * IntStream.iterate(4, multiple -> multiple + 1)
                        .filter(multiple -> (multiple + 1) * pilot > MOST_REPLICATES
                                || BinomialCoefficientDouble.value(multiple + size, size - 1) > MOST_COMPONENTS)
                        .findFirst()
                        .orElseThrow();
    }

    private Design design(int multiple) {
        return designs.computeIfAbsent(multiple, unseen -> {
            NormalMixture distribution = nullOfMultiple.apply(multiple);
            return new Design(distribution, distribution.cutoff(rate));
        });
    }

    boolean isExact(int replicates) {
        return replicates % pilot == 0;
    }

    double cutoff(int replicates) {
        return at(replicates, Design::cutoff);
    }

    double power(int replicates, double effect) {
        // Each neighbour's null is scaled to the interpolated cutoff first, which is exact for a normal null.
        double cutoff = cutoff(replicates);
        return at(
                replicates,
                design -> design.nullDistribution().beyond(design.cutoff(), effect * design.cutoff() / cutoff));
    }

    private double at(int replicates, ToDoubleFunction<Design> quantity) {
        int below = replicates / pilot;
        double lower = quantity.applyAsDouble(design(below));
        if (isExact(replicates)) {
            return lower;
        }
        double share = (1 / Math.sqrt(below) - Math.sqrt((double) pilot / replicates))
                / (1 / Math.sqrt(below) - 1 / Math.sqrt(below + 1));
        return lower + share * (quantity.applyAsDouble(design(below + 1)) - lower);
    }

    /** The least even number of replicates, from the pilot's up, with this power; empty if it is beyond reach. */
    OptionalInt needed(double effect, double power) {
        int enough = pilot;
        int tooFew = pilot - 2;
        while (power(enough, effect) < power) {
            if (enough == reach()) {
                return OptionalInt.empty();
            }
            tooFew = enough;
            enough = Math.min(2 * enough, reach());
        }
        while (enough - tooFew > 2) {
            int middle = (enough + tooFew) / 4 * 2;
            if (power(middle, effect) >= power) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return OptionalInt.of(enough);
    }
}
