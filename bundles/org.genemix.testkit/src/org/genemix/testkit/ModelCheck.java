package org.genemix.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Property;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.ReservedNames;

/**
 * Checks any family. In a test: {@code ModelCheck.of(new MyModel()).verify()}.
 *
 * <p>It checks the declarations, that posteriors sum to one, that a fit is the same each time and on any threads, that
 * it can be restored and cancelled, and each {@link Property} for which the family names no {@link
 * ClusteringModel#exemptions() exemption}. Later versions may check more.
 */
public final class ModelCheck {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    /** Twice the distance from its maximum at which the product leaves a fit. */
    private static final double SAME_LIKELIHOOD = 2 * FitContext.DEFAULT_TOLERANCE;

    /** Runs tasks on several threads, the last first. */
    private static final class Backwards implements Supervisor {
        @Override
        public void forEach(int count, IntConsumer task) {
            IntStream.range(0, count).parallel().forEach(index -> task.accept(count - 1 - index));
        }
    }

    private final ClusteringModel model;
    private final Supplier<Trial> source;

    private ModelCheck(ClusteringModel model, Supplier<Trial> source) {
        this.model = model;
        this.source = source;
    }

    /** On data from the family's simulator, or on the kit's own if it has none. */
    public static ModelCheck of(ClusteringModel model) {
        return new ModelCheck(model, () -> Trial.standard(model));
    }

    /** The same check on these data, whose genes have distinct names, and with these options. */
    public ModelCheck on(Dataset data, Options options) {
        return new ModelCheck(model, () -> new Trial(model, data, options));
    }

    /**
     * Runs every check.
     *
     * @throws AssertionError that lists all that failed
     */
    public void verify() {
        List<String> failures = failures();
        if (!failures.isEmpty()) {
            throw new AssertionError(model.id() + " fails the test kit:\n  " + String.join("\n  ", failures));
        }
    }

    /** A line for each check that fails, which begins with the check's name; empty if all pass. */
    public List<String> failures() {
        var failures = new ArrayList<String>();
        attempt(failures, "declarations", this::declarations);
        attempt(failures, "fit", () -> {
            Trial trial = source.get().usable();
            Fit fit = trial.fit();
            wellFormed(trial, fit);
            attempt(failures, "determinism", () -> determinism(trial, fit));
            attempt(
                    failures,
                    "restoring",
                    () -> alike(trial, fit, trial, trial.pose().restore(fit.candidate(), fit.parameters())));
            attempt(failures, "exploring", () -> exploring(trial));
            attempt(failures, "cancellation", () -> cancellation(trial));
            for (Property property : Property.values()) {
                if (!model.exemptions().containsKey(property)) {
                    attempt(failures, property.name(), () -> check(property, trial, fit));
                }
            }
        });
        return List.copyOf(failures);
    }

    private static void attempt(List<String> failures, String name, Runnable check) {
        try {
            check.run();
        } catch (AssertionError failure) {
            failures.add(name + ": " + failure.getMessage());
        } catch (RuntimeException fault) {
            failures.add(name + ": " + fault
                    + ownCalls(fault).map(call -> "\n      at " + call).collect(Collectors.joining()));
        }
    }

    /** From where it was first thrown down to the plugin's own lines. */
    private static Stream<StackTraceElement> ownCalls(Throwable fault) {
        Throwable cause = fault.getCause();
        return cause != null
                ? ownCalls(cause)
                : Stream.of(fault.getStackTrace())
                        .filter(call -> !call.getClassName().matches("(java|jdk|org\\.genemix\\.core)\\..*"))
                        .limit(6);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }

    private void declarations() {
        require(NAME.matcher(model.id()).matches(), "the id must have only lower-case letters, digits and hyphens");
        require(
                !model.title().isBlank()
                        && !model.help().isBlank()
                        && !model.citation().isBlank(),
                "the title, help or citation is blank");
        require(model.exemptions().values().stream().noneMatch(String::isBlank), "an exemption gives no reason");
        var names = new HashSet<String>();
        for (Option<?> option : model.options()) {
            require(
                    !ReservedNames.contains(option.name()) && names.add(option.name()),
                    "the name --" + option.name() + " is taken");
            require(!option.help().isBlank(), "--" + option.name() + " has no help");
            Stream.concat(option.defaultText().stream(), option.choices().stream())
                    .forEach(option::parse);
        }
        model.examples().stream()
                .flatMap(Pattern.compile("\\s+")::splitAsStream)
                .filter(word -> word.startsWith("--"))
                .map(word -> word.substring(2))
                .forEach(name -> require(
                        names.contains(name) || ReservedNames.contains(name),
                        "an example uses --" + name + ", which is not declared"));
    }

    private void wellFormed(Trial trial, Fit fit) {
        Memberships memberships = fit.memberships();
        require(Double.isFinite(fit.logLikelihood()), "the log-likelihood is " + fit.logLikelihood());
        require(memberships.genes() == trial.data().matrix().geneCount(), "the memberships are not one for each gene");
        require(
                fit.clusterNames().stream().distinct().count() == memberships.clusters(),
                "the clusters' names are not one for each cluster");

        fit.findings()
                .tables()
                .forEach(table -> IntStream.range(0, table.rows())
                        .forEach(row -> table.columns().forEach(column -> Cells.brief(column, row))));
    }

    private static void determinism(Trial trial, Fit fit) {
        Fit again = trial.fit(new Backwards());
        require(
                again.logLikelihood() == fit.logLikelihood()
                        && again.parameters().equals(fit.parameters())
                        && Arrays.equals(
                                again.memberships().labels(), fit.memberships().labels()),
                "a second fit, with its tasks on other threads, differs. Draw random numbers from the FitContext, and add partial sums in a fixed order");
    }

    private static void exploring(Trial trial) {
        trial.pose().explorer().ifPresent(explorer -> {
            Function<Supervisor, List<Parameters>> pass = supervisor ->
                    explorer.explore(List.of(), FitContext.standalone().withSupervisor(supervisor)).stream()
                            .map(Fit::parameters)
                            .toList();
            List<Parameters> first = pass.apply(new Supervisor() {});
            require(!first.isEmpty(), "a pass gave no fit");
            require(
                    first.equals(pass.apply(new Backwards())),
                    "a second pass, with its tasks on other threads, differs");
        });
    }

    private static void cancellation(Trial trial) {
        try {
            trial.fit(new Supervisor() {
                @Override
                public void checkCancelled() {
                    throw new CancellationException();
                }
            });
        } catch (CancellationException expected) {
            return;
        }
        throw new AssertionError(
                "the fit ran to its end. Call supervisor().checkCancelled() in each iteration, and let its exception pass");
    }

    private void check(Property property, Trial trial, Fit fit) {
        ExpressionMatrix matrix = trial.data().matrix();
        switch (property) {
            case POSTERIORS -> posteriors(fit.memberships());
            case GENE_ORDER -> {
                Trial other = trial.with(matrix.selectGenes(shuffled(matrix.geneCount())))
                        .usable();
                alike(trial, fit, other, other.fit());
            }
            case SAMPLE_ORDER -> {
                // The product sorts samples by name, so a family sees the files' order only in this way.
                int[] order = shuffled(matrix.sampleCount());
                var other = new Trial(model, trial.data().orderedAs(order, order), trial.options());
                alike(trial, fit, other, other.fit());
            }
            case MISSING_CELLS -> missingCells(trial);
            case MAXIMUM -> Maximum.check(trial.pose(), fit);
            case NEW_GENES -> {
                Trial fewer = trial.selecting(matrix.selectGenes(IntStream.range(0, matrix.geneCount())
                        .filter(gene -> gene % 10 > 0)
                        .toArray()));
                sameClusters(trial, fit, fewer, fewer.pose().restore(fit.candidate(), fit.parameters()));
            }
        }
    }

    private static int[] shuffled(int count) {
        var order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, new Random(1));
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static void posteriors(Memberships memberships) {
        require(memberships.hasProbabilities(), "the memberships are plain labels");
        for (int gene = 0; gene < memberships.genes(); gene++) {
            int row = gene;
            DoubleSummaryStatistics weights = IntStream.range(0, memberships.clusters())
                    .mapToDouble(cluster -> memberships.weight(cluster, row))
                    .summaryStatistics();
            double sum = weights.getSum() + memberships.weightAside(gene);
            require(
                    weights.getMin() >= 0 && Math.abs(sum - 1) < 1e-6,
                    "the posteriors of a gene sum to " + sum + ", and the least is " + weights.getMin());
        }
    }

    private void missingCells(Trial trial) {
        ExpressionMatrix matrix = trial.data().matrix();
        Trial holed = trial.with(matrix.withRows(gene -> {
                    double[] row = matrix.row(gene);
                    if (gene % 7 == 3) {
                        row[gene / 7 % row.length] = Double.NaN;
                    }
                    return row;
                }))
                .usable();
        require(
                holed.data().matrix().geneCount() == matrix.geneCount(),
                "genes with one missing cell are called unusable");
        Fit fit = holed.fit();
        wellFormed(holed, fit);
        if (!model.exemptions().containsKey(Property.POSTERIORS)) {
            posteriors(fit.memberships());
        }
    }

    private static void alike(Trial trial, Fit fit, Trial other, Fit otherFit) {
        require(
                Math.abs(fit.logLikelihood() - otherFit.logLikelihood()) <= SAME_LIKELIHOOD,
                "the log-likelihood " + fit.logLikelihood() + " became " + otherFit.logLikelihood());
        sameClusters(trial, fit, other, otherFit);
    }

    /** Whatever the clusters are called, genes that were together are together still. */
    private static void sameClusters(Trial trial, Fit fit, Trial other, Fit otherFit) {
        int[] before = fit.memberships().labels();
        int[] after = otherFit.memberships().labels();
        var forwards = new HashMap<Integer, Integer>();
        var backwards = new HashMap<Integer, Integer>();
        for (int gene = 0; gene < after.length; gene++) {
            String name = other.data().matrix().genes().get(gene);
            int was = before[trial.data().matrix().genes().indexOf(name)];
            int is = after[gene];
            require(
                    forwards.computeIfAbsent(was, unseen -> is) == is
                            && backwards.computeIfAbsent(is, unseen -> was) == was,
                    "the gene " + name + " changed its cluster");
        }
    }
}
