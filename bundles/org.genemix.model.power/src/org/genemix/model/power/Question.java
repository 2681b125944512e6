package org.genemix.model.power;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Options;

/**
 * What the next experiment should be able to do.
 *
 * @param rate the type I error for each gene
 * @param rateInWords how the user stated it
 */
record Question(double rate, String rateInWords, double power, List<Double> effects, OptionalDouble foldChange) {
    /**
     * A difference to detect.
     *
     * @param size in SD units
     * @param label for a fold change, the kind of gene in which it has this size
     */
    record Effect(double size, String label) {}

    static Question of(Options options, int genes) {
        if (Stream.of(ReplicatePower.TYPE1_ERROR, ReplicatePower.FAMILY_ERROR, ReplicatePower.EXPECTED_FALSE)
                        .filter(options::isGiven)
                        .count()
                > 1) {
            throw new InputException(
                    "--type1-error, --family-error and --expected-false are three ways to state one error rate. Give one.");
        }
        if (options.isGiven(ReplicatePower.EFFECT) && options.isGiven(ReplicatePower.FOLD_CHANGE)) {
            throw new InputException("--effect and --fold-change both say what to detect. Give one.");
        }
        Optional<Double> perGene = options.find(ReplicatePower.TYPE1_ERROR);
        Optional<Double> expected = options.find(ReplicatePower.EXPECTED_FALSE);
        double family = options.find(ReplicatePower.FAMILY_ERROR).orElse(0.05);
        double rate = perGene.orElse(expected.orElse(family) / genes);
        if (rate >= 1 || rate < 1e-18) {
            throw new InputException(
                    rate >= 1
                            ? "--expected-false must be less than the number of genes, " + genes + "."
                            : "An error rate below 1e-18 for each gene is beyond what any pilot can tell.");
        }
        String words = perGene.map(value -> "a type I error of " + brief(value) + " for each gene")
                .or(() -> expected.map(value -> brief(value) + " false " + (value == 1 ? "call" : "calls")
                        + " expected among " + genes + " genes"))
                .orElse("a " + brief(100 * family) + "% chance of any false call among " + genes + " genes");
        List<Double> effects = options.find(ReplicatePower.EFFECT).orElse(List.of()).stream()
                .distinct()
                .toList();
        return new Question(
                rate,
                words,
                options.get(ReplicatePower.POWER),
                effects,
                effects.isEmpty()
                        ? OptionalDouble.of(
                                options.find(ReplicatePower.FOLD_CHANGE).orElse(2.0))
                        : OptionalDouble.empty());
    }

    /** Those given; or the fold change in the median gene, and then in the quartiles. */
    List<Effect> effects(Scores scores) {
        if (foldChange.isEmpty()) {
            return effects.stream()
                    .map(size -> new Effect(size, brief(size) + " SD"))
                    .toList();
        }
        double log = Math.log(foldChange.getAsDouble()) / Math.log(2);
        return List.of(
                new Effect(log / scores.deviationQuantile(0.5), "median gene"),
                new Effect(log / scores.deviationQuantile(0.25), "quiet gene (lower quartile of SD)"),
                new Effect(log / scores.deviationQuantile(0.75), "noisy gene (upper quartile of SD)"));
    }

    static String brief(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
