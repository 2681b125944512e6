package org.genemix.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Table;

/** Puts the names that a user gave to clusters in place of the clusters' own, for showing and exporting. */
public final class ClusterLabels {
    private static final String CLUSTER = "cluster";
    private static final Set<String> COLUMNS = Set.of(CLUSTER, "other", "overlapsWith");
    private static final int LONGEST = 80;

    /** Titles and legends begin with a cluster's name, as in "Cluster 3 (20 genes)" or "3: a gene set". */
    private static final Pattern TITLE = Pattern.compile("(?:[Cc]luster |[Mm]odule )?(.+?)((?: \\(|: ).*)?");

    private final Map<String, String> labels;
    /** A figure calls a cluster by its name or by its title. */
    private final Map<String, String> inFigures;

    public ClusterLabels(Result result) {
        labels = new HashMap<>(result.notes().labels());
        inherit(result);
        inFigures = new HashMap<>(labels);
        labels.forEach((cluster, label) -> inFigures.put(result.family().titleOf(cluster), label));
    }

    /** A merged or split cluster that has no name of its own is called after its parts. */
    private void inherit(Result result) {
        Regrouping edits = Regrouping.of(result);
        Map<String, String> given = result.notes().labels();
        UnaryOperator<String> called = part -> Optional.ofNullable(given.get(part))
                .or(() -> Optional.ofNullable(given.get(part.replaceFirst("\\.\\d+$", "")))
                        .map(whole -> whole + part.substring(part.lastIndexOf('.'))))
                .orElse(result.family().titleOf(part));
        for (String cluster : Set.copyOf(edits.targets().values())) {
            List<String> names = edits.parts(cluster).stream().map(called).toList();
            if (!names.equals(edits.parts(cluster)) && !labels.containsValue(String.join(" + ", names))) {
                labels.putIfAbsent(cluster, String.join(" + ", names));
            }
        }
    }

    /** The result with a cluster renamed; a blank name takes the user's away again. */
    public static Result rename(Result result, String cluster, String name) {
        String label = name.strip();
        var known = new ClusterLabels(result);
        if (label.length() > LONGEST || label.chars().anyMatch(Character::isISOControl)) {
            throw new InputException("A name is one line of at most " + LONGEST + " characters.");
        }
        if (label.equals(GeneResult.EXCLUDED)
                || label.equals(GeneResult.UNASSIGNED)
                || Stream.concat(result.regrouped().clusters().stream(), result.notes().labels().keySet().stream())
                        .anyMatch(other -> !other.equals(cluster)
                                && (other.equals(label) || known.of(other).equals(label)))) {
            throw new InputException("The name '" + label + "' is taken. Choose another.");
        }
        var labels = new TreeMap<>(result.notes().labels());
        labels.compute(cluster, (key, old) -> label.isEmpty() || label.equals(cluster) ? null : label);
        return result.with(result.notes().withLabels(labels));
    }

    /** The result as it is shown: merged, split and named as the user has it. */
    public static Result applied(Result stored) {
        Result result = stored.regrouped();
        var labels = new ClusterLabels(result);
        return labels.labels.isEmpty()
                ? result
                : result.withGenes(
                                result.clusters().stream().map(labels::of).toList(),
                                result.genes().stream().map(labels::of).toList())
                        .with(
                                result.tables().stream().map(labels::of).toList(),
                                result.figures().stream().map(labels::of).toList(),
                                result.notes());
    }

    public String of(String cluster) {
        return labels.getOrDefault(cluster, cluster);
    }

    private GeneResult of(GeneResult gene) {
        return new GeneResult(
                gene.gene(),
                of(gene.cluster()),
                gene.probability(),
                gene.note(),
                gene.posteriors().stream()
                        .map(posterior -> new GeneResult.Posterior(of(posterior.cluster()), posterior.probability()))
                        .toList());
    }

    public Table of(Table table) {
        return Table.of(table.name(), table.title(), table.rows())
                .withCaption(table.caption())
                .with(table.columns().stream()
                        .map(column -> column instanceof Table.TextColumn texts && COLUMNS.contains(column.name())
                                ? new Table.TextColumn(
                                        column.name(), row -> of(texts.cells().apply(row)))
                                : column instanceof Table.NumberColumn scores
                                                && table.name().endsWith(Result.SCORES)
                                        ? new Table.NumberColumn(of(column.name()), scores.cells())
                                        : column)
                        .toList());
    }

    public Figure of(Figure figure) {
        return new Figure(
                figure.name(),
                figure.title(),
                figure.caption(),
                figure.panels().stream()
                        .map(panel -> new Panel(
                                title(panel.title()),
                                of(panel.x()),
                                of(panel.y()),
                                panel.layers().stream().map(this::of).toList()))
                        .toList());
    }

    private String title(String text) {
        Matcher parts = TITLE.matcher(text);
        return parts.matches() && inFigures.containsKey(parts.group(1))
                ? inFigures.get(parts.group(1)) + Objects.requireNonNullElse(parts.group(2), "")
                : text;
    }

    private Axis of(Axis axis) {
        return axis.label().matches(".*(cluster|module).*")
                ? new Axis(
                        axis.label(),
                        axis.scale(),
                        axis.categories().stream().map(this::title).toList())
                : axis;
    }

    private Layer of(Layer layer) {
        if (layer instanceof Layer.HeatMap map) {
            return new Layer.HeatMap(
                    map.style(),
                    map.rows(),
                    map.groups().stream()
                            .map(group -> new Layer.RowGroup(
                                    inFigures.getOrDefault(group.label(), group.label()), group.color(), group.rows()))
                            .toList(),
                    map.strips(),
                    map.limit());
        }
        return layer instanceof Layer.Line line
                        && line.style().label().regionMatches(true, 0, CLUSTER, 0, CLUSTER.length())
                ? new Layer.Line(line.style().labelled(title(line.style().label())), line.x(), line.y())
                : layer;
    }
}
