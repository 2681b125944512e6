package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.genemodel.GeneFits;
import org.genemix.genemodel.GeneModel;
import org.genemix.genemodel.Lessons;
import org.genemix.genemodel.QValues;
import org.genemix.genemodel.Term;

/** The one linear model of some data, learnt from all their usable genes when it is first needed. */
final class Modelling {
    private final Dataset data;
    private final ValueScale scale;
    private final Options options;
    private final Lessons lessons;
    private final Lazy<UnaryOperator<ExpressionMatrix>> toLogs;
    private final Lazy<GeneModel> model;
    private final Genes usable;
    private final Map<Term, QValues> rates = new ConcurrentHashMap<>();

    /** Of values on the scale that their family expects. */
    Modelling(Dataset data, ValueScale scale, Options options, Lessons lessons, Supervisor supervisor) {
        this.data = data;
        this.scale = scale;
        this.options = options;
        this.lessons = lessons;
        toLogs = new Lazy<>(() -> data.sizeFactors()
                .<UnaryOperator<ExpressionMatrix>>map(sizes -> new LoggedCounts(data, sizes, lessons)::of)
                .orElse(values -> LoggedCopy.of(data.withMatrix(values), scale)));
        var genes = new Genes(data.matrix());
        usable = genes;
        model = new Lazy<>(
                () -> GeneModel.learn(data.withMatrix(genes.logs()), assumesNoise(options), lessons, supervisor));
    }

    static boolean assumesNoise(Options options) {
        return options.find(DesignOptions.NOISE).equals(Optional.of(DesignOptions.QUIET_GENES));
    }

    Dataset data() {
        return data;
    }

    Options options() {
        return options;
    }

    GeneModel model() {
        return model.get();
    }

    Genes usable() {
        return usable;
    }

    /** Other genes of the same samples, on the same scale. */
    Genes of(ExpressionMatrix values) {
        return new Genes(values);
    }

    /** For each sample, the log2 profile that the unchanged genes share. */
    double[] sharedTrend() {
        return model().sharedTrend(usable.logs());
    }

    /** The term whose q the gene list shows. */
    Term term() {
        return options.find(DataOptions.TEST)
                .map(text -> Term.named(data, text))
                .orElseGet(() -> Term.of(data).get(0));
    }

    /** Among all usable genes. */
    QValues rates(Term term) {
        GeneFits fits = usable.fits();
        return rates.computeIfAbsent(
                term,
                own -> fits.rates(own, !options.find(DataOptions.FDR_METHOD).equals(Optional.of(DataOptions.BH))));
    }

    /** Some genes under the model. */
    final class Genes {
        private final ExpressionMatrix values;
        private final Lazy<ExpressionMatrix> logs;
        private final Lazy<GeneFits> fits;
        private final Lazy<double[]> qValues;

        private Genes(ExpressionMatrix values) {
            this.values = values;
            logs = new Lazy<>(() -> toLogs.get().apply(values));
            fits = new Lazy<>(() -> {
                GeneFits all = model().forCalls().fit(logs(), Term.of(data));
                return options.find(DataOptions.MIN_FOLD_CHANGE)
                        .map(Scaling::log2)
                        .map(all::beyond)
                        .orElse(all);
            });
            qValues = new Lazy<>(() ->
                    Arrays.stream(fits().pValues(term())).map(rates(term())::q).toArray());
        }

        ExpressionMatrix logs() {
            return logs.get();
        }

        GeneFits fits() {
            return fits.get();
        }

        double q(int gene) {
            return qValues.get()[gene];
        }

        /** The values without the batches, and without these effects. */
        ExpressionMatrix without(Set<Design.Feature> effects) {
            return values.withRows(gene -> {
                double[] row = values.row(gene);
                double[] removed = fits().gene(gene).effects(effects);
                Arrays.setAll(
                        row,
                        sample -> scale == ValueScale.LOGGED
                                ? row[sample] - removed[sample]
                                : row[sample] * Math.pow(2, -removed[sample]));
                return row;
            });
        }

        /** The fits that a family reads, with these q-values. A trend that normalising made is no gene's profile, even where the values keep it. */
        IntFunction<GeneFit> forFamily(IntToDoubleFunction q) {
            var own = new Lazy<>(() -> {
                boolean removed = options.find(DataOptions.SHARED_TREND).equals(Optional.of(DataOptions.REMOVE));
                boolean hasTrend = !removed && data.hasNormalisedSamples() && model().hasNoise();
                GeneModel cautious = model().cautious();
                if (model().forCalls().equals(model()) && (removed || (!hasTrend && cautious.equals(model())))) {
                    return fits();
                }
                return cautious.fit(
                        hasTrend
                                ? Normalization.subtracting(lessons.recall("profileTrend", Modelling.this::sharedTrend))
                                        .apply(logs())
                                : logs(),
                        Term.of(data).subList(0, 1));
            });
            return gene -> own.get().gene(gene, () -> q.applyAsDouble(gene));
        }
    }
}
