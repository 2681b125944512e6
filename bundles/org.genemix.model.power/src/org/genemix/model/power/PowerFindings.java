package org.genemix.model.power;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Fit;
import org.genemix.api.FitSummary;
import org.genemix.api.Memberships;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;

/** The answer, and the tables behind it. */
final class PowerFindings {
    /** The table has every even number up to this many multiples of the pilot, and then thins out. */
    private static final int DENSE_MULTIPLES = 4;

    private static final int MOST_FURTHER_ROWS = 6;

    private final PowerFit fit;
    private final Pilot pilot;
    private final Question question;
    private final NormalMixture nullDistribution;
    private final PowerCurve exact;
    private final List<Question.Effect> effects;
    private final List<OptionalInt> needed;

    PowerFindings(PowerFit fit) {
        this.fit = fit;
        pilot = fit.problem().pilot();
        question = fit.problem().question();
        nullDistribution = fit.nullDistribution();
        exact = new PowerCurve(nullDistribution::meanOf, pilot.replicates(), question.rate());
        effects = question.effects(fit.scores());
        needed = effects.stream()
                .map(effect -> exact.needed(effect.size(), question.power()))
                .toList();
    }

    Findings findings() {
        int[] replicates = replicates();
        int[] calls = fit.memberships().sizes();
        Findings findings = Findings.none().withSentence(answer());
        if (effects.size() > 1) {
            findings = findings.withSentence("Replicates needed otherwise: "
                    + IntStream.range(1, effects.size())
                            .mapToObj(at ->
                                    count(at) + " for " + (question.foldChange().isPresent() ? "a " : "")
                                            + effects.get(at).label())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        var figures = new PowerFigures(pilot, fit.scores());
        return caveats(findings)
                .withSentence("In the pilot itself, with " + pilot.replicates() + " arrays each, " + calls[2]
                        + (calls[2] == 1 ? " gene is" : " genes are") + " up and " + calls[0] + " down in "
                        + pilot.name(1) + " against " + pilot.name(0) + ".")
                .with(powerTable(replicates))
                .with(answerTable())
                .with(nullTable())
                .with(callTable())
                .with(figures.power(exact, replicates, effects, question.power()))
                .with(figures.effects(exact, replicates, effects, question.power()))
                .with(figures.deviations())
                .with(figures.nullScores(nullDistribution, fit.cutoff()));
    }

    private String count(int effect) {
        return needed.get(effect).isPresent()
                ? Integer.toString(needed.get(effect).getAsInt())
                : "more than " + exact.reach();
    }

    private String answer() {
        String size = Question.brief(effects.get(0).size());
        String what = question.foldChange().isPresent()
                ? "a " + Question.brief(question.foldChange().getAsDouble()) + "-fold change in the median gene ("
                        + size + " SD)"
                : "a difference of " + size + " SD";
        boolean enough = needed.get(0).equals(OptionalInt.of(pilot.replicates()));
        return "You need " + (enough ? "no more than the pilot's " : "") + count(0) + " replicates per group to detect "
                + what + " with " + Question.brief(100 * question.power()) + "% power, at " + question.rateInWords()
                + ".";
    }

    /** Where the published method is off, as validation/README.md shows by simulation. */
    private Findings caveats(Findings findings) {
        Findings warned = findings;
        if (nullDistribution.size() > 1) {
            warned = warned.withWarning(
                    "The null scores have heavy tails, which suggests that some genes are noisier than others of their level. The method assumes that such tails average out with more replicates; a noisy gene stays noisy, so the cutoffs for larger experiments are too low and the answer is optimistic. Take it as a minimum, or use --method posterior.");
        }
        if (pilot.replicates() == 2) {
            warned = warned.withWarning(
                    "With two arrays the SD is underestimated by about 20%, so effects and cutoffs in SD units are 25% larger than in true SDs. The power for a --fold-change is not affected, but analyse the next experiment with its own cutoff.");
        }
        return warned;
    }

    private int[] replicates() {
        int m = pilot.replicates();
        int last = Math.max(
                DENSE_MULTIPLES,
                (needed.stream()
                                        .mapToInt(count -> count.orElse(exact.reach()))
                                        .max()
                                        .orElseThrow()
                                + m
                                - 1)
                        / m);
        int stride = Math.max(1, (last - DENSE_MULTIPLES + MOST_FURTHER_ROWS - 1) / MOST_FURTHER_ROWS);
        return Stream.of(
                        IntStream.rangeClosed(m / 2, DENSE_MULTIPLES * m / 2).map(half -> 2 * half),
                        IntStream.iterate(last, multiple -> multiple > DENSE_MULTIPLES, multiple -> multiple - stride)
                                .map(multiple -> multiple * m),
                        needed.stream().flatMapToInt(OptionalInt::stream))
                .flatMapToInt(Function.identity())
                .distinct()
                .sorted()
                .toArray();
    }

    private Table powerTable(int[] replicates) {
        IntUnaryOperator count = row -> replicates[row % replicates.length];
        IntFunction<Question.Effect> effect = row -> effects.get(row / replicates.length);
        Table table = Table.of("power", "Power", effects.size() * replicates.length)
                .withCaption(
                        "The effect is in SD units, and a gene is called where |Z| exceeds the cutoff. Rows between multiples of the pilot's replicates are interpolated.")
                .numbers("replicates", count::applyAsInt)
                .numbers("effect", row -> effect.apply(row).size())
                .numbers("cutoff", row -> exact.cutoff(count.applyAsInt(row)))
                .numbers(
                        "power",
                        row -> exact.power(
                                count.applyAsInt(row), effect.apply(row).size()))
                .texts("method", row -> exact.isExact(count.applyAsInt(row)) ? "exact" : "interpolated");
        if (fit.problem().extrapolates()) {
            var refit = new PowerCurve(this::simulateAndRefit, pilot.replicates(), question.rate());
            table = table.numbers("refitCutoff", row -> refit.cutoff(count.applyAsInt(row)))
                    .numbers(
                            "refitPower",
                            row -> refit.power(
                                    count.applyAsInt(row), effect.apply(row).size()));
        }
        return question.foldChange().isPresent()
                ? table.texts("for", row -> effect.apply(row).label())
                : table;
    }

    /** The paper's way: for each gene the mean of k draws from the null, and a mixture fitted to those. */
    private NormalMixture simulateAndRefit(int multiple) {
        if (multiple == 1) {
            return nullDistribution;
        }
        RandomGenerator random = fit.context().random(multiple);
        var fitting =
                new NullFitting(DoubleStream.generate(() -> DoubleStream.generate(() -> nullDistribution.draw(random))
                                        .limit(multiple)
                                        .sum()
                                / multiple)
                        .limit(pilot.genes())
                        .toArray());
        return NormalMixture.of(
                fitting.chosen(fitting.untilWorse(fit.context()), fit.context().criterion())
                        .parameters());
    }

    private Table answerTable() {
        return Table.of("replicates-needed", "Replicates needed", effects.size())
                .withCaption("In each group; NA if more than " + exact.reach() + ".")
                .texts("for", row -> effects.get(row).label())
                .numbers("effect", row -> effects.get(row).size())
                .numbers(
                        "replicates",
                        row -> needed.get(row).isPresent() ? needed.get(row).getAsInt() : Double.NaN);
    }

    private Table nullTable() {
        List<Fit> tried = fit.tried();
        return Table.of("null-models", "Normal mixtures fitted to the null scores", tried.size())
                .numbers("components", row -> tried.get(row).candidate().clusters())
                .numbers("logLikelihood", row -> tried.get(row).logLikelihood())
                .numbers(
                        "criterion",
                        row -> fit.context().criterion().score(FitSummary.of(tried.get(row), pilot.genes())))
                .texts("chosen", row -> tried.get(row).equals(fit.nullFit()) ? "yes" : "no");
    }

    private Table callTable() {
        Scores scores = fit.scores();
        Memberships calls = fit.memberships();
        double[] nullScores = scores.nullScores();
        return Table.perGene("calls", "The pilot's calls", fit.problem().data().matrix())
                .withCaption("The difference is " + pilot.name(1) + " less " + pilot.name(0)
                        + ", Z is that over the SD, and p is from the null distribution.")
                .texts("call", gene -> fit.clusterNames().get(calls.label(gene)))
                .numbers("difference", scores::difference)
                .numbers("sd", scores::deviation)
                .numbers("Z", scores::score)
                .numbers("p", gene -> nullDistribution.beyond(Math.abs(scores.score(gene)), 0))
                .numbers("nullScore", gene -> nullScores[gene]);
    }
}
