package org.genemix.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.experiment.prepare.SampleChecks;
import org.genemix.experiment.prepare.SampleDistances;
import org.genemix.internal.text.Decimals;

/** What the checks of the samples found, as a table and as figures. */
public final class SampleOverview {
    private final SampleChecks checks;
    private final Dataset data;
    private final Grouping groups;
    /** Group by group. */
    private final int[] order;

    private final List<String> names;
    private final Optional<double[][]> correlations;

    public SampleOverview(SampleChecks checks) {
        this.checks = checks;
        data = checks.data();
        groups = data.groups();
        order = IntStream.range(0, groups.size())
                .flatMap(level -> Arrays.stream(groups.members(level)))
                .toArray();
        names = Arrays.stream(order).mapToObj(data.matrix().samples()::get).toList();
        correlations = checks.distances()
                .map(SampleDistances::correlations)
                .map(all -> Arrays.stream(order)
                        .mapToObj(a ->
                                Arrays.stream(order).mapToDouble(b -> all[a][b]).toArray())
                        .toArray(double[][]::new));
    }

    /** In the order of the {@link #table}'s rows. */
    public Optional<double[][]> correlations() {
        return correlations;
    }

    public Table table() {
        Table listed = Table.of("sample-checks", "The samples", order.length)
                .withCaption(
                        "As they were read. genes counts those that were detected. PC1 and PC2 are the principal components, and mostLike is the sample with the highest correlation.")
                .texts("sample", names::get);
        Table sized = checks.librarySizes()
                .map(sizes -> listed.numbers("reads", row -> Math.rint(sizes[order[row]])))
                .orElse(listed)
                .numbers("genes", row -> checks.measured(order[row]));
        Table placed = checks.distances()
                .flatMap(known -> PrincipalComponents.of(known.logged()))
                .map(components -> {
                    double[] first = components.scores(0);
                    double[] second = components.scores(1);
                    return sized.numbers("PC1", row -> first[order[row]]).numbers("PC2", row -> second[order[row]]);
                })
                .orElse(sized);
        return correlations
                .map(all -> placed.texts(
                        "mostLike",
                        row -> IntStream.range(0, order.length)
                                .filter(other -> other != row && Double.isFinite(all[row][other]))
                                .boxed()
                                .max(Comparator.comparingDouble(other -> all[row][other]))
                                .map(names::get)
                                .orElse(Decimals.MISSING)))
                .orElse(placed)
                .texts("warning", row -> checks.verdict(order[row]));
    }

    public List<Figure> figures() {
        return Stream.of(components().map(SampleFigures.Named::figure), heatMap(), librarySizes())
                .flatMap(Optional::stream)
                .toList();
    }

    public Optional<SampleFigures.Named> components() {
        return checks.distances().flatMap(known -> SampleFigures.principalComponents(data, known.logged()));
    }

    public Optional<Figure> heatMap() {
        List<Layer.RowGroup> rows = groups.hasReplicates()
                ? IntStream.range(0, groups.size())
                        .mapToObj(level -> new Layer.RowGroup(
                                groups.levels().get(level), Style.series(level).color(), groups.members(level).length))
                        .toList()
                : List.of();
        return correlations.map(all -> new Figure(
                "correlations",
                "How alike the samples are",
                "The correlation of every two samples, with each gene's mean taken out. Rows and columns are in the same order. Replicates should make blocks on the diagonal; a stripe across one is a sample that does not belong.",
                List.of(new Panel(
                        "",
                        Axis.categories("", names),
                        Axis.linear(""),
                        List.of(Layer.heatMap("correlation", all, rows, 1))))));
    }

    public Optional<Figure> librarySizes() {
        return checks.librarySizes()
                .filter(sizes -> sizes.length <= SampleDistances.MOST_SAMPLES)
                .map(sizes -> new Figure(
                        "library-sizes",
                        "Library sizes",
                        "The reads of each sample, coloured by group.",
                        List.of(new Panel(
                                "",
                                Axis.categories("sample", names),
                                Axis.linear("million reads"),
                                IntStream.range(0, order.length)
                                        .mapToObj(at -> Layer.bars(
                                                Style.series(groups.hasReplicates() ? groups.levelOf(order[at]) : 0),
                                                new double[] {at},
                                                new double[] {sizes[order[at]] / 1e6},
                                                0.8))
                                        .toList()))));
    }
}
