package org.genemix.analysis.combine;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Words;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.internal.text.Names;
import org.genemix.result.CombinedPart;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.view.DisplayedData;
import org.genemix.view.traits.Trait;

/** A result's experiment as the inputs of a combination: fitted with its own design, as changes from its own reference. */
final class OnePart {
    /** These chose genes or scaled them for the result's model. */
    private static final Set<Option<?>> SELECTIONS = Set.of(
            DataOptions.GENES,
            DataOptions.FDR,
            DataOptions.TEST,
            DataOptions.MIN_FOLD_CHANGE,
            DataOptions.TOP_VARIABLE,
            DataOptions.SCALE);

    private final String name;
    private final StoredAnalysis stored;
    private final Preparation preparation;
    private final DisplayedData displayed;
    /** One row of the shown data for each name: where a name repeats, that of the highest level. */
    private final int[] rows;

    private OnePart(String name, StoredAnalysis stored, Supervisor supervisor) {
        this.name = name;
        this.stored = stored;
        Result.Family family = stored.result().family();
        Options options = Words.only(
                CoreOptions.recorded(stored.result().provenance()),
                Stream.concat(DataOptions.design().stream(), DataOptions.settings().stream())
                        .filter(option -> !SELECTIONS.contains(option))
                        .toList());
        preparation = Preparation.of(
                new Preparation.Brief(
                        stored.inputs().withTables(option -> !option.equals(DataOptions.GENES.name())),
                        options.find(DataOptions.TRANSFORM)
                                        .filter(own -> !own.equals(DataOptions.EXP2))
                                        .isPresent()
                                ? options
                                : options.with(DataOptions.TRANSFORM, DataOptions.AUTO),
                        List.of(),
                        any -> new Preparation.Needs(ValueScale.LOGGED, false, EnumSet.allOf(Design.Feature.class))),
                supervisor);
        displayed = new DisplayedData(
                preparation.shown(),
                new Result.Family(
                        family.id(), "", "", ValueScale.LOGGED, Optional.empty(), true, family.isCohort(), Map.of()),
                List.of());
        ExpressionMatrix logs = displayed.data().matrix();
        var best = new LinkedHashMap<String, Integer>();
        IntStream.range(0, logs.geneCount())
                .forEach(row -> best.merge(
                        logs.genes().get(row), row, (old, other) -> logs.mean(other) > logs.mean(old) ? other : old));
        rows = best.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** A result that is itself combined gives its parts. */
    static Inputs of(String name, StoredAnalysis stored, Supervisor supervisor) {
        return stored.inputs().parts().isEmpty() ? new OnePart(name, stored, supervisor).inputs() : stored.inputs();
    }

    private String own(String text) {
        return text.isEmpty() ? name : name + ": " + text;
    }

    private Inputs inputs() {
        int[] order = displayed.sampleOrder();
        ExpressionMatrix all = displayed.data().matrix();
        List<String> genes = Arrays.stream(rows).mapToObj(all.genes()::get).toList();
        SampleSheet sheet = sheet().select(order);
        Provenance.Input source = stored.inputs().files().stream().findFirst().orElse(new Provenance.Input("", "", ""));
        return new Inputs(
                ExpressionMatrix.of(
                        genes,
                        sheet.samples(),
                        Arrays.stream(rows)
                                .mapToObj(row -> Vectors.select(displayed.values(row), order))
                                .toArray(double[][]::new)),
                Map.of(),
                sheet,
                Map.of(),
                List.of(new Provenance.Input(CombinedPart.ROLE, name, source.sha256())),
                List.of(part(genes)),
                Optional.empty());
    }

    private SampleSheet sheet() {
        Dataset data = displayed.data();
        Grouping groups = displayed.layout().groups();
        List<String> samples = data.matrix().samples();
        SampleSheet sheet = SampleSheet.of(samples.stream().map(this::own).toList())
                .with(CombinedPart.SET, Collections.nCopies(samples.size(), name))
                .with(
                        CombinedPart.SERIES,
                        displayed.layout().seriesOfSamples().stream()
                                .map(this::own)
                                .toList())
                .with(CombinedPart.LEVEL, displayed.layout().placesOfSamples())
                .with(
                        CombinedPart.GROUP,
                        IntStream.range(0, samples.size())
                                .mapToObj(sample -> own(
                                        data.groups().levels().get(data.groups().levelOf(sample))))
                                .toList());
        // The joined sheet knows no subjects, so their samples would count as independent.
        for (Trait trait : data.design().subject().isPresent()
                        || groups.size() != data.groups().size()
                ? List.<Trait>of()
                : Trait.of(data, displayed.family().isCohort(), CombinedPart.COLUMNS)) {
            sheet = sheet.with(trait.name(), data.sheet().text(trait.name()));
        }
        return sheet;
    }

    private CombinedPart part(List<String> genes) {
        Dataset data = preparation.dataset();
        Grouping groups = data.groups().canonical();
        boolean isCohort = displayed.family().isCohort();
        String description = preparation.kind().words()
                + (isCohort
                        ? " of a cohort"
                        : " in " + Names.count(groups.size(), "group")
                                + (data.factors().isEmpty() ? "" : " of " + String.join(" × ", data.factors())));
        if (isCohort) {
            return new CombinedPart(
                    name, description, List.of(), List.of(), CombinedPart.fits(genes, new double[rows.length][0]));
        }
        int[] prepared = preparation.inputOrder();
        List<GeneFit> fits = Arrays.stream(rows)
                .mapToObj(row -> data.matrix().fit(prepared[row]).orElseThrow())
                .toList();
        ProfileAxes axes = fits.get(0).axes();
        return new CombinedPart(
                name,
                description,
                groups.levels().stream().map(this::own).toList(),
                IntStream.range(0, axes.holdLevel() ? 0 : axes.count())
                        .mapToObj(axis -> axes.toGroups(IntStream.range(0, axes.count())
                                .mapToDouble(other -> other == axis ? 1 : 0)
                                .toArray()))
                        .toList(),
                CombinedPart.fits(
                        genes,
                        fits.stream()
                                .map(fit -> Stream.of(
                                                new double[] {
                                                    fit.degrees(),
                                                    fit.variance(),
                                                    fit.noiseDegrees(),
                                                    fit.statistic(),
                                                    fit.pValue()
                                                },
                                                fit.profile(),
                                                fit.precisions())
                                        .flatMapToDouble(Arrays::stream)
                                        .toArray())
                                .toArray(double[][]::new)));
    }
}
