package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Levels;
import org.genemix.experiment.prepare.GenesBeforeSelection;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.QValues;
import org.genemix.genemodel.Rhythm;
import org.genemix.genemodel.Term;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/**
 * What each term of the design does to each cluster. A cluster was chosen for its profile, so a test of that profile would be false;
 * these are counts of its genes' own tests, and sizes of effects.
 */
public final class ClusterEffects {
    /** A course rises or falls if it goes back on itself by less than this share of its whole range. */
    private static final double SETBACK = 0.25;
    /** With a smaller share of significant genes, a cluster's course is not put in words. */
    private static final double FEWEST_SIGNIFICANT = 0.25;

    private record Row(
            String cluster, String term, int genes, long significant, double effect, String at, String trend) {}

    private final GenesBeforeSelection usable;
    private final Dataset data;
    private final GeneChanges changes;
    private final GroupLayout layout;
    private final Map<String, List<Integer>> members;

    public ClusterEffects(
            Preparation preparation,
            GeneChanges changes,
            GroupLayout layout,
            List<String> clusters,
            List<GeneResult> genes) {
        usable = preparation.usable();
        data = preparation.dataset();
        this.changes = changes;
        this.layout = layout;
        members = GeneResult.members(clusters, genes);
    }

    /** Empty without groups whose genes can be tested. */
    public Optional<Table> terms() {
        if (members.isEmpty() || data.groupColumn().isEmpty() || !usable.areTested()) {
            return Optional.empty();
        }
        var rows = new ArrayList<Row>();
        for (Term term : Term.of(data)) {
            double[] qValues = usable.qValues(term);
            boolean isResponse = term.name().equals(Term.RESPONSE);
            // Where the groups are a lone time or dose, the row takes its name, and has its trend.
            Optional<String> axis = data.timeColumn()
                    .filter(time -> term.name().equals(Term.GROUPS)
                            && data.factors().size() == 1
                            && data.groups(time).size() == data.groups().size());
            rows.addAll(rows(
                    axis.orElse(term.name()),
                    axis.map(List::of).orElse(isResponse ? List.of() : term.factors()),
                    isResponse,
                    qValues));
        }
        List<String> order = List.copyOf(members.keySet());
        rows.sort(Comparator.comparingInt(row -> order.indexOf(row.cluster())));
        return Optional.of(Table.of(Result.CLUSTER_TERMS, "What each cluster depends on", rows.size())
                .withCaption(
                        "significant counts the cluster's genes that depend on the term, at q ≤ 0.05 by their own tests. medianEffect is their median log2 change from the reference where the cluster changes most, which is effectAt. trend is the cluster's course along a time or a dose.")
                .texts("cluster", row -> rows.get(row).cluster())
                .texts("term", row -> rows.get(row).term())
                .numbers("genes", row -> rows.get(row).genes())
                .numbers("significant", row -> rows.get(row).significant())
                .numbers("medianEffect", row -> rows.get(row).effect())
                .texts("effectAt", row -> rows.get(row).at())
                .texts("trend", row -> rows.get(row).trend()));
    }

    private List<Row> rows(String term, List<String> factors, boolean isResponse, double[] qValues) {
        int groups = layout.groups().size();
        int reference = layout.reference().orElse(0);
        List<Contrast> contrasts = !factors.isEmpty()
                ? Contrast.of(data, factors)
                : IntStream.range(0, groups)
                        .filter(group -> isResponse || group != reference)
                        .mapToObj(group -> new Contrast(
                                layout.groups().levels().get(group),
                                isResponse ? Map.of(group, 1.0) : new TreeMap<>(Map.of(group, 1.0, reference, -1.0))))
                        .toList();
        IntFunction<double[]> values = isResponse ? changes::profile : changes::means;
        return members.entrySet().stream()
                .map(cluster -> {
                    List<Integer> genes = cluster.getValue();
                    double[] typical = GeneChanges.mean(genes, values, !isResponse, groups);
                    double[] effects = contrasts.stream()
                            .mapToDouble(contrast -> contrast.of(typical))
                            .toArray();
                    int largest = GeneChanges.largest(effects);
                    long significant = genes.stream()
                            .filter(gene -> qValues[gene] <= QValues.SIGNIFICANT)
                            .count();
                    return new Row(
                            cluster.getKey(),
                            term,
                            genes.size(),
                            significant,
                            largest < 0
                                    ? Double.NaN
                                    : Vectors.median(genes.stream()
                                            .mapToDouble(gene ->
                                                    contrasts.get(largest).of(values.apply(gene)))
                                            .toArray()),
                            largest < 0
                                    ? Decimals.MISSING
                                    : contrasts.get(largest).label(),
                            factors.size() == 1 && significant >= FEWEST_SIGNIFICANT * genes.size()
                                    ? trend(factors.get(0), contrasts, effects)
                                    : Decimals.MISSING);
                })
                .toList();
    }

    /** In words, for a factor of three numbers or more. */
    private String trend(String factor, List<Contrast> contrasts, double[] effects) {
        Levels levels = Levels.of(data.groups(factor).levels());
        if (levels.numbers().size() < 3) {
            return Decimals.MISSING;
        }
        var byLevel = new HashMap<String, Double>();
        IntStream.range(0, effects.length)
                .forEach(at -> byLevel.put(contrasts.get(at).label(), effects[at]));
        List<String> order = levels.order().stream()
                .filter(level -> !Double.isNaN(byLevel.getOrDefault(level, 0.0)))
                .toList();
        double[] course = order.stream()
                .mapToDouble(level -> byLevel.getOrDefault(level, 0.0))
                .toArray();
        double rise = 0;
        double fall = 0;
        for (int later = 1; later < course.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                rise = Math.max(rise, course[later] - course[earlier]);
                fall = Math.max(fall, course[earlier] - course[later]);
            }
        }
        if (Math.min(rise, fall) <= SETBACK * Math.max(rise, fall)) {
            return rise > fall ? "rises" : "falls";
        }
        double[] beyondEnds = Arrays.stream(course)
                .map(value -> Math.max(0, value - Math.max(course[0], course[course.length - 1]))
                        + Math.min(0, value - Math.min(course[0], course[course.length - 1])))
                .toArray();
        int turn = GeneChanges.largest(beyondEnds);
        return beyondEnds[turn] == 0
                ? "goes up and down"
                : (beyondEnds[turn] > 0 ? "peaks at " : "dips at ") + order.get(turn);
    }

    private Optional<Rhythm> rhythm(String cluster) {
        Grouping groups = layout.groups();
        List<Integer> genes = members.getOrDefault(cluster, List.of());
        if (data.design().cycle().isEmpty() || genes.isEmpty()) {
            return Optional.empty();
        }
        SampleSheet cells = data.sheet()
                .select(IntStream.range(0, groups.size())
                        .map(group -> groups.members(group)[0])
                        .toArray());
        return Optional.of(Rhythm.of(
                cells.numbers(data.timeColumn().orElseThrow()),
                changes.typical(genes, groups.size()),
                Factor.of(cells, Designs.besideTime(data)),
                data.design().cycle().getAsDouble()));
    }

    /** With {@code --cycle}, a table of the clusters gains the peak time and the amplitude of each. */
    public Table withRhythms(Table table) {
        if (data.design().cycle().isEmpty()
                || table.columns().stream()
                        .noneMatch(column -> column instanceof Table.TextColumn
                                && column.name().equals("cluster"))) {
            return table;
        }
        List<Optional<Rhythm>> rhythms = IntStream.range(0, table.rows())
                .mapToObj(row -> rhythm(table.text("cluster", row)))
                .toList();
        return table.withCaption(
                        table.caption()
                                + " peakTime is when the cosine that is closest to its mean profile is highest, and amplitude is half that cosine's range, in log2 units.")
                .numbers("peakTime", row -> rhythms.get(row).map(Rhythm::peak).orElse(Double.NaN))
                .numbers(
                        "amplitude",
                        row -> rhythms.get(row).map(Rhythm::amplitude).orElse(Double.NaN));
    }

    public Optional<String> rhythmSentence() {
        List<String> peaks = members.keySet().stream()
                .flatMap(cluster ->
                        rhythm(cluster)
                                .map(own -> "cluster " + cluster + " at " + Decimals.rounded(own.peak(), 3))
                                .stream())
                .toList();
        return peaks.isEmpty()
                ? Optional.empty()
                : Optional.of("In the cycle of "
                        + Decimals.brief(data.design().cycle().orElseThrow()) + ", the peaks are: " + Names.list(peaks)
                        + ".");
    }
}
