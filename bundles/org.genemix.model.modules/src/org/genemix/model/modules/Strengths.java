package org.genemix.model.modules;

import java.util.Arrays;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.SphericalCauchy;

/**
 * How closely members follow their module: a prior on a grid of strengths. With it, a member's density depends on nothing but its
 * correlation, and is read from a table.
 */
final class Strengths {
    static final int GRID = 16;

    /** The table's correlations run from −1 to 1 in so many steps. */
    static final int STEPS = 2000;

    private static final double STRONGEST = 0.95;

    private final double[] prior;

    /** At each strength and correlation, the density over the uniform one. Up to 200 dimensions, it stays within 1e±160. */
    private final double[][] terms;

    private final double[][] pullTerms;
    private final double[] densities = new double[STEPS + 2];
    private final double[] pulls = new double[STEPS + 2];

    private Strengths(double[] prior, double[][] terms, double[][] pullTerms) {
        this.prior = prior;
        this.terms = terms;
        this.pullTerms = pullTerms;
        for (int at = 0; at < GRID; at++) {
            Vectors.add(densities, prior[at], terms[at]);
            Vectors.add(pulls, prior[at], pullTerms[at]);
        }
        for (int step = 0; step < pulls.length; step++) {
            pulls[step] /= densities[step];
        }
    }

    static Strengths of(double dimensions, double[] prior) {
        double[][] terms = new double[GRID][STEPS + 2];
        double[][] pullTerms = new double[GRID][STEPS + 2];
        for (int at = 0; at < GRID; at++) {
            double strength = strength(dimensions, at);
            for (int step = 0; step < STEPS + 2; step++) {
                double correlation = 2.0 * step / STEPS - 1;
                terms[at][step] = Math.pow(SphericalCauchy.base(strength, correlation), (dimensions - 1) / 2);
                pullTerms[at][step] = terms[at][step] * SphericalCauchy.pull(strength, correlation);
            }
        }
        return new Strengths(prior, terms, pullTerms);
    }

    /** Weak members are taken to be the commonest. */
    static Strengths first(double dimensions) {
        double[] prior = new double[GRID];
        Arrays.setAll(prior, at -> Math.pow(1 - strength(dimensions, at), 2));
        return of(dimensions, shares(prior));
    }

    /** From the weakest that stands out from chance. */
    private static double strength(double dimensions, int at) {
        double weakest = Math.min(0.45, 2.5 / Math.sqrt(dimensions));
        return weakest + (STRONGEST - weakest) * at / (GRID - 1);
    }

    static double[] shares(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    double[] prior() {
        return prior.clone();
    }

    /** The nearest step of the table. */
    static int step(double correlation) {
        return (int) ((correlation + 1) * (STEPS / 2.0) + 0.5);
    }

    double density(double correlation) {
        return between(densities, correlation);
    }

    /** The posterior mean of {@link SphericalCauchy#pull}. */
    double pull(double correlation) {
        return between(pulls, correlation);
    }

    private static double between(double[] table, double correlation) {
        double place = (correlation + 1) * (STEPS / 2.0);
        int below = (int) place;
        return table[below] + (place - below) * (table[below + 1] - table[below]);
    }

    /** The M-step, from the members' weight at each {@link #step}. Each strength gets one member more, so that none dies out. */
    Strengths learnt(double[] members) {
        double[] perDensity = new double[densities.length];
        Arrays.setAll(perDensity, step -> step < members.length ? members[step] / densities[step] : 0);
        double[] counts = new double[GRID];
        Arrays.setAll(counts, at -> prior[at] * Vectors.dot(terms[at], perDensity) + 1);
        return new Strengths(shares(counts), terms, pullTerms);
    }
}
