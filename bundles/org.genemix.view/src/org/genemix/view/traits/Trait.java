package org.genemix.view.traits;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.design.Levels;
import org.genemix.result.CombinedPart;

/** A column of the sheet that describes the samples. */
public final class Trait {
    /** A column with more levels names the samples rather than describes them. */
    private static final int MOST_LEVELS = 30;

    private static final int FEWEST_SAMPLES = 6;
    private final String name;
    private final List<String> levels;
    private final double[] values;

    private Trait(Dataset data, String name) {
        this.name = name;
        SampleSheet sheet = data.sheet();
        levels = sheet.isNumeric(name) && !isCoded(sheet.text(name))
                ? List.of()
                : Levels.of(data.groups(name).levels()).order();
        values = levels.isEmpty() && sheet.isNumeric(name)
                ? sheet.numbers(name)
                : sheet.text(name).stream()
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : levels.indexOf(cell))
                        .toArray();
    }

    /** In 1A and 2A the number is part of a label. */
    private static boolean isCoded(List<String> cells) {
        return Levels.of(cells.stream().distinct().toList()).numbers().isEmpty();
    }

    /** The columns that can be tested, but for those of the design and these others. A cohort's groups made no module, so they are traits too. */
    public static List<Trait> of(Dataset data, boolean isCohort, Collection<String> others) {
        var used = new HashSet<>(others);
        used.addAll(Estimability.nuisances(data.design()));
        data.design().dataSets().ifPresent(used::add);
        data.removedBatches().ifPresent(batches -> used.add(batches.column()));
        if (!isCohort) {
            used.addAll(data.factors());
            data.groupColumn().ifPresent(used::add);
            data.timeColumn().ifPresent(used::add);
        }
        if (data.design().dataSets().isPresent()) {
            used.addAll(CombinedPart.COLUMNS);
        }
        return data.sheet().columns().stream()
                .filter(column -> !used.contains(column))
                .map(column -> new Trait(data, column))
                .filter(Trait::canBeTested)
                .toList();
    }

    /** Those that an earlier table of tests has. */
    public static List<Trait> in(Optional<Table> tests, Dataset data) {
        return tests
                .filter(table -> table.columns().stream()
                        .anyMatch(column -> column.name().equals("highestIn")))
                .stream()
                .flatMap(table -> IntStream.range(0, table.rows()).mapToObj(row -> table.text("trait", row)))
                .distinct()
                .filter(data.sheet().columns()::contains)
                .map(column -> new Trait(data, column))
                .toList();
    }

    private boolean canBeTested() {
        double[] known = Vectors.sorted(values);
        return known.length >= FEWEST_SAMPLES
                && known[0] < known[known.length - 1]
                && levels.size() <= Math.min(MOST_LEVELS, known.length / 2);
    }

    public String name() {
        return name;
    }

    /** None for a number. */
    public List<String> levels() {
        return levels;
    }

    /** Each sample's number, or the place of its level; NaN where it is blank. */
    public double[] values() {
        return values.clone();
    }
}
