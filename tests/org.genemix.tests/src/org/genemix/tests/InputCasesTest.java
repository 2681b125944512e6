package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small inputs as people really have them, in tests/inputs, each with its right outcome. */
class InputCasesTest {
    private static final Path INPUTS = Run.ROOT.resolve("tests/inputs");

    /** Of the last command: the patterns are for its output, and the flags ask for expected.tsv, truth.tsv or the fit before. */
    record Case(
            String name,
            String folder,
            List<List<String>> commands,
            List<String> says,
            List<String> never,
            String orRefused,
            boolean matrix,
            boolean truth,
            boolean sameFit,
            int rows) {}

    static Stream<Named<Case>> cases() throws IOException {
        return Stream.of(new Gson().fromJson(Files.readString(INPUTS.resolve("cases.json")), Case[].class))
                .map(own -> Named.of(own.name(), own));
    }

    private static Stream<List<String>> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream().skip(1).map(line -> List.of(line.split("\t")));
    }

    /** The columns, in any order and under any names. */
    private static List<String> content(Path file) throws IOException {
        List<List<String>> rows =
                rows(file).sorted(Comparator.comparing(row -> row.get(0))).toList();
        return IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> rows.stream()
                        .map(row -> row.get(column))
                        .map(cell -> column == 0 || cell.equals("NA")
                                ? cell
                                : String.format(Locale.ROOT, "%.6g", Double.parseDouble(cell)))
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }

    private static Set<Set<String>> partition(Path file) throws IOException {
        return Set.copyOf(rows(file)
                .collect(Collectors.groupingBy(
                        row -> row.get(1), Collectors.mapping(row -> row.get(0), Collectors.toSet())))
                .values());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void hasItsRightOutcome(Case own, @TempDir Path scratch) throws IOException {
        Path folder = INPUTS.resolve(Objects.requireNonNullElse(own.folder(), own.name()));
        Path out = scratch.resolve("out");
        var likelihoods = new HashSet<Double>();
        Run run = null;
        for (List<String> command : own.commands()) {
            run = Run.of(
                    folder,
                    command.stream()
                            .map(word -> word.equals("OUT")
                                    ? out.toString()
                                    : Files.exists(folder.resolve(word)) ? "@" + word : word)
                            .collect(Collectors.joining(" ")));
            likelihoods.add(
                    own.sameFit() ? new ResultReader(out).result().chosen().logLikelihood() : 0);
        }
        String said =
                (run.out() + " " + run.err()).replace(folder.toString(), "").replaceAll("\\s+", " ");
        Predicate<String> found = pattern ->
                Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(said).find();
        if (run.status() != 0) {
            assertTrue(run.status() == 2 && own.orRefused() != null && found.test(own.orRefused()), said);
            return;
        }
        Stream.ofNullable(own.says())
                .flatMap(List::stream)
                .forEach(pattern -> assertTrue(found.test(pattern), pattern + " in " + said));
        Stream.ofNullable(own.never())
                .flatMap(List::stream)
                .forEach(pattern -> assertFalse(found.test(pattern), pattern + " in " + said));
        assertEquals(1, likelihoods.size());
        if (own.matrix()) {
            assertEquals(content(folder.resolve("expected.tsv")), content(out));
        }
        if (own.rows() > 0) {
            assertEquals(own.rows(), rows(out).count());
        }
        if (own.truth()) {
            assertEquals(partition(folder.resolve("truth.tsv")), partition(out.resolve("assignments.tsv")));
        }
    }

    @Test
    void clusterAddsUpLanesAndKeepsWhatTheFormatSaysOfItsValues(@TempDir Path scratch) {
        String said = Run.ok(
                        INPUTS, "cluster @lanes-as-replicates/counts.tsv --no-report --out " + scratch.resolve("lanes"))
                .out();
        assertTrue(said.contains("--sum-by library") && said.contains("2 groups of 3 samples"), said);
        assertTrue(
                Run.ok(INPUTS, "cluster @maxquant/proteinGroups.txt --no-report --out " + scratch.resolve("proteins"))
                        .out()
                        .contains("unlogged intensities"));
        Run.ok(
                INPUTS,
                "cluster @fractional-counts/salmon.merged.gene_counts.tsv --no-report --out "
                        + scratch.resolve("salmon"));
        assertEquals(
                "counts",
                new ResultReader(scratch.resolve("salmon"))
                        .result()
                        .provenance()
                        .options()
                        .get("values"));
        Stream.of("lanes", "proteins", "salmon")
                .forEach(name -> assertTrue(Run.ok(scratch, "rerun @" + name + " --force --no-report --out @again")
                        .out()
                        .contains("was reproduced")));
    }
}
