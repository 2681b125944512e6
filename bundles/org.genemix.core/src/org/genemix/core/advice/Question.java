package org.genemix.core.advice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.data.SampleSheet;
import org.genemix.experiment.design.Factors;

/**
 * What to cluster the genes for, in a biologist's words.
 *
 * @param group the text of {@code --group} that it needs
 * @param test the text of {@code --test}; empty for any change
 */
public record Question(String words, String group, String test) {
    /** Any change; and, where the groups are two columns crossed, a response that differs along one of them. */
    public static List<Question> of(SampleSheet sheet, String group, String time) {
        List<String> factors = group.isEmpty() ? List.of() : Factors.named(sheet, group);
        List<String> constant = sheet.columns().stream()
                .filter(column -> !factors.isEmpty()
                        && Factors.determine(sheet, factors, column)
                        && Factors.levels(sheet, List.of(column)) > 1)
                .limit(8)
                .sorted(Comparator.comparing(time::equals))
                .toList();
        Stream<Question> crossed = Factors.subsets(constant)
                .filter(pair -> pair.size() == 2 && Factors.levels(sheet, pair) == Factors.levels(sheet, factors))
                .filter(pair -> Factors.levels(sheet, pair.subList(0, 1)) * Factors.levels(sheet, pair.subList(1, 2))
                        == Factors.levels(sheet, pair))
                .flatMap(pair -> Stream.of(
                        new Question(
                                pair.get(1).equals(time)
                                        ? "Genes whose course over " + time + " differs by " + pair.get(0)
                                        : "Genes whose response to " + pair.get(0) + " differs by " + pair.get(1),
                                String.join(",", pair),
                                String.join(":", pair)),
                        new Question("Genes that depend on " + pair.get(0), String.join(",", pair), pair.get(0)),
                        new Question("Genes that depend on " + pair.get(1), String.join(",", pair), pair.get(1))));
        return Stream.concat(Stream.of(new Question("Genes that change in any way", group, "")), crossed)
                .toList();
    }
}
