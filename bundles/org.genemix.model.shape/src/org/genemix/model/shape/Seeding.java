package org.genemix.model.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;

/** Finds where one more shape would do most good. Some genes are tried as seeds, and sharpened in knock-out rounds. */
final class Seeding {
    private static final int SEEDS = 30;
    private static final int ROUNDS = 3;

    /** A seed is judged on this many genes at most. They hold several of any cluster that the criterion could accept. */
    private static final int JUDGES = 4000;

    /** Below these odds a gene gains nothing from a seed. */
    private static final double HOPELESS = 6e-6;

    /** Two such factors cannot overflow. */
    private static final double LARGE = 1e150;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Tried(double gain, double[] sharpened) {}

    private final Profiles profiles;
    private final double[] logLikelihoods;
    private final double tightness;
    private final double weight;
    private final int stride;

    /** For each judge, the d-th root of its odds for a seed with which it does not correlate. */
    private final double[] roots;

    private Seeding(Profiles profiles, Mixture.Fitted from, Supervisor supervisor) {
        this.profiles = profiles;
        logLikelihoods = from.fit().geneLogLikelihoods(supervisor);
        double[] known = from.shapes().components().stream()
                .mapToDouble(own -> own.tightness)
                .sorted()
                .toArray();
        tightness = known.length == 0
                ? ShapeComponents.FIRST_TIGHTNESS
                : (known[(known.length - 1) / 2] + known[known.length / 2]) / 2;
        weight = Math.max(1 - from.shapes().flat(), 1.0 / profiles.count()) / (2 * known.length + 4);
        stride = 1 + (profiles.count() - 1) / JUDGES;
        roots = new double[profiles.count()];
        for (int gene = 0; gene < roots.length; gene += stride) {
            double e = tightness * profiles.reliabilities[gene];
            roots[gene] = Math.sqrt(1 - e * e)
                    * Math.exp((Math.log(weight) - logLikelihoods[gene]) / profiles.dimensions[gene]);
        }
    }

    static Shapes grown(Profiles profiles, Mixture.Fitted from, RandomGenerator random, Supervisor supervisor) {
        var seeding = new Seeding(profiles, from, supervisor);
        List<double[]> seeds = seeding.draw(from.shapes(), random);
        for (int round = 0; round < ROUNDS; round++) {
            seeds = supervisor.map(seeds, seeding::attempt).stream()
                    .sorted(Comparator.comparingDouble(tried -> -tried.gain()))
                    .limit(Math.max(1, seeds.size() / 3))
                    .map(Tried::sharpened)
                    .toList();
        }
        return from.shapes()
                .with(new Shapes.Component(seeds.get(0), profiles.areCentred, seeding.tightness, seeding.weight));
    }

    /** Reliable genes that change are drawn most often, above all the scattered ones. */
    private List<double[]> draw(Shapes shapes, RandomGenerator random) {
        // Summed up to each gene.
        double[] chances = new double[profiles.count()];
        for (int gene = 0; gene < chances.length; gene++) {
            double flat = shapes.flat() * Math.exp(profiles.flatOdds[gene] - logLikelihoods[gene]);
            double scattered = shapes.scattered() * Math.exp(-logLikelihoods[gene]);
            chances[gene] = (gene == 0 ? 0 : chances[gene - 1])
                    + Math.max(0, 1 - flat) * Math.pow(profiles.reliabilities[gene], 2) * (scattered + 0.2)
                    + 1e-12;
        }

        return random.doubles(SEEDS)
                .mapToInt(share -> Arrays.binarySearch(chances, share * chances[chances.length - 1]))
                .mapToObj(found ->
                        Shapes.unit(profiles.genes.get(found < 0 ? -found - 1 : found).values, profiles.areCentred))
                .toList();
    }

    /** What the likelihood would gain by this shape, Σ ln(1 + odds), and where the genes that it wins pull it. */
    private Tried attempt(double[] shape) {
        double gain = 0;
        double product = 1;
        double[] pull = new double[shape.length];
        for (int gene = 0; gene < profiles.count(); gene += stride) {
            product *= 1 + judge(profiles.genes.get(gene), roots[gene], shape, pull);
            if (product > LARGE) {
                gain += Math.log(product);
                product = 1;
            }
        }
        return new Tried(
                gain + Math.log(product), Vectors.dot(pull, pull) > 0 ? Shapes.unit(pull, profiles.areCentred) : shape);
    }

    /** A gene's odds for the shape, [root / (1 − ec)]^d, with no log or exponential. Its pull is added to the others'. */
    private double judge(Profile gene, double root, double[] shape, double[] pull) {
        double e = tightness * gene.reliability;
        double perQ = 1 / (1 - e * gene.correlation(shape));
        double odds = Math.min(LARGE, power(root * perQ, gene.dimension));
        if (odds < HOPELESS) {
            return 0;
        }
        double force = odds / (1 + odds) * e * perQ;
        for (int group = 0; group < pull.length; group++) {
            pull[group] += force * gene.values[group];
        }
        return odds;
    }

    private static double power(double base, int exponent) {
        double power = 1;
        double square = base;
        for (int rest = exponent; rest > 0; rest >>= 1) {
            power *= (rest & 1) == 1 ? square : 1;
            square *= square;
        }
        return power;
    }
}
