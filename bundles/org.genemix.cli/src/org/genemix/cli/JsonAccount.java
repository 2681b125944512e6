package org.genemix.cli;

import com.google.gson.GsonBuilder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.SetAside;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.GeneResult;
import org.genemix.result.Remedy;
import org.genemix.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --json} prints. The names of the components are a public format, to which fields are only ever added.
 *
 * @param plan null where no model offers to cluster the data
 * @param result null where nothing was fitted
 */
record JsonAccount(
        int version,
        Matrix matrix,
        Experiment experiment,
        @Nullable Planned plan,
        @Nullable Found result,
        List<String> warnings) {
    static final Option<Boolean> OPTION =
            Option.flag("json", "Print what was understood and found as JSON, for a program to read.");

    record Matrix(int genes, List<String> samples, String values) {}

    record Experiment(
            List<Group> groups,
            List<String> factors,
            @Nullable String time,
            @Nullable String subject,
            List<String> batches,
            List<String> covariates,
            List<Column> columns) {}

    record Group(String name, List<String> samples) {}

    record Column(String name, String role, String reason) {}

    record Planned(String model, List<String> arguments, List<String> explanation, List<Doubt> doubts) {}

    record Doubt(String text, List<String> arguments) {}

    record Found(
            String folder,
            List<String> summary,
            List<Cluster> clusters,
            long flat,
            long scattered,
            long unassigned,
            long excluded) {}

    record Cluster(String name, String title, int genes) {}

    /** Of the data under the plan's options or, with no plan, under these. */
    static JsonAccount of(
            LoadedFiles loaded, Optional<Plan> plan, Options given, Optional<Found> found, List<String> warnings) {
        Options core = loaded.inform(plan.map(own -> own.request().core()).orElse(given));
        ExpressionMatrix read = loaded.inputs().matrix();
        Dataset chosen = Preparation.chosenSamples(loaded.inputs(), core);
        ValueScale scale = ValueKind.of(chosen.matrix(), core).scale();
        return new JsonAccount(
                1,
                new Matrix(read.geneCount(), read.samples(), ValueKind.word(scale)),
                experiment(Designs.apply(chosen.withScale(scale), core), plan.flatMap(Plan::columns)),
                plan.map(JsonAccount::planned).orElse(null),
                found.orElse(null),
                warnings);
    }

    private static Experiment experiment(Dataset data, Optional<Table> roles) {
        Grouping groups = data.groups();
        Design design = data.design();
        return new Experiment(
                IntStream.range(0, data.groupColumn().isPresent() ? groups.size() : 0)
                        .mapToObj(level -> new Group(
                                groups.levels().get(level),
                                Arrays.stream(groups.members(level))
                                        .mapToObj(data.matrix().samples()::get)
                                        .toList()))
                        .toList(),
                data.factors(),
                data.timeColumn().orElse(null),
                design.subject().orElse(null),
                design.batches(),
                design.covariates(),
                roles.stream()
                        .flatMap(table -> IntStream.range(0, table.rows())
                                .mapToObj(row -> new Column(
                                        table.text("column", row), table.text("role", row), table.text("reason", row))))
                        .toList());
    }

    private static Planned planned(Plan plan) {
        return new Planned(
                plan.request().model().id(),
                plan.request().words(),
                plan.explanation(),
                plan.doubts().stream()
                        .map(doubt -> new Doubt(
                                doubt.text(),
                                doubt.remedy()
                                        .map(remedy -> Remedy.words(new TreeMap<>(remedy.options())))
                                        .orElse(List.of())))
                        .toList());
    }

    static Found found(Result result, String folder) {
        ToLongFunction<Predicate<GeneResult>> count =
                test -> result.genes().stream().filter(test).count();
        long flat = count.applyAsLong(gene -> gene.isSetAside(SetAside.FLAT));
        long scattered = count.applyAsLong(gene -> gene.isSetAside(SetAside.SCATTERED));
        return new Found(
                folder,
                result.summary(),
                result.clusterSizes().entrySet().stream()
                        .map(size ->
                                new Cluster(size.getKey(), result.family().titleOf(size.getKey()), size.getValue()))
                        .toList(),
                flat,
                scattered,
                count.applyAsLong(gene -> gene.cluster().equals(GeneResult.UNASSIGNED)) - flat - scattered,
                count.applyAsLong(gene -> !gene.isAnalysed()));
    }

    /** In ASCII, which no console's charset can spoil. */
    String text() {
        return Pattern.compile("[^\\n -~]")
                .matcher(new GsonBuilder()
                        .disableHtmlEscaping()
                        .serializeNulls()
                        .setPrettyPrinting()
                        .create()
                        .toJson(this))
                .replaceAll(sign -> sign.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(Collectors.joining()));
    }
}
