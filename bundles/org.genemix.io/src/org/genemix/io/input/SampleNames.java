package org.genemix.io.input;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Pairs the names in a sheet with those in a matrix. It tries ever looser spellings, and accepts a pair only if neither
 * name has another partner under that spelling.
 */
final class SampleNames {
    private static final Pattern EXTENSIONS =
            Pattern.compile("(?i)([._](bam|sam|cram|cel|fastq|fq|txt|tsv|csv|gz|counts?|htseq|sorted|quant|sf))+$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern NOT_BETWEEN_DIGITS = Pattern.compile("(?<!\\d)_|_(?!\\d)");
    private static final int MOST_COMPARED = 2000;

    private static final List<UnaryOperator<String>> SPELLINGS = List.of(
            name -> name,
            name -> name.toLowerCase(Locale.ROOT),
            SampleNames::tokens,
            SampleNames::loose,
            name -> loose(EXTENSIONS
                    .matcher(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1))
                    .replaceFirst("")));

    private final List<String> matrix;
    private final List<String> sheet;

    /** For each row of the sheet, its column of the matrix, or −1. */
    private final int[] columns;

    SampleNames(List<String> matrix, List<String> sheet) {
        this.matrix = matrix;
        this.sheet = sheet;
        columns = new int[sheet.size()];
        Arrays.fill(columns, -1);
        SPELLINGS.forEach(spelling -> pair(spelling, spelling));
        pairAcrossAffixes();
    }

    /** Lower case, with an underscore for each run of other signs, and without the X that R puts before a digit. */
    private static String tokens(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replaceFirst("^X(?=[^\\p{L}])", "")
                .toLowerCase(Locale.ROOT);
        return PUNCTUATION.matcher(plain).replaceAll("_").replaceAll("^_|_$", "");
    }

    /** The loosest spelling under which two names may be the same sample. */
    static String loose(String name) {
        return NOT_BETWEEN_DIGITS.matcher(tokens(name)).replaceAll("");
    }

    private void pair(UnaryOperator<String> ofMatrix, UnaryOperator<String> ofSheet) {
        Map<String, List<Integer>> free =
                freeColumns().stream().collect(Collectors.groupingBy(column -> ofMatrix.apply(matrix.get(column))));
        freeRows().stream()
                .collect(Collectors.groupingBy(row -> ofSheet.apply(sheet.get(row))))
                .forEach((key, rows) -> {
                    List<Integer> partners = free.getOrDefault(key, List.of());
                    if (rows.size() == 1 && partners.size() == 1 && !key.isEmpty()) {
                        columns[rows.get(0)] = partners.get(0);
                    }
                });
    }

    /** Where nothing has matched: one file's names may all be the other's with the same prefix and suffix. */
    private void pairAcrossAffixes() {
        if (matched() > 0
                || Math.min(matrix.size(), sheet.size()) < 2
                || Math.max(matrix.size(), sheet.size()) > MOST_COMPARED) {
            return;
        }
        List<String> inMatrix = matrix.stream().map(SampleNames::tokens).toList();
        List<String> inSheet = sheet.stream().map(SampleNames::tokens).toList();
        affixes(inMatrix, inSheet)
                .ifPresentOrElse(
                        affixes -> pair(SampleNames::tokens, name -> affixes.around(tokens(name))),
                        () -> affixes(inSheet, inMatrix)
                                .ifPresent(affixes -> pair(name -> affixes.around(tokens(name)), SampleNames::tokens)));
    }

    private record Affixes(String prefix, String suffix) {
        String around(String name) {
            return prefix + name + suffix;
        }
    }

    /** The affixes that turn most short names into long ones, if they do so for most names and no others do as well. */
    private static Optional<Affixes> affixes(List<String> longer, List<String> shorter) {
        var counts = new HashMap<Affixes, Integer>();
        for (String whole : longer) {
            for (String part : shorter) {
                for (int at = part.isEmpty() ? -1 : whole.indexOf(part); at >= 0; at = whole.indexOf(part, at + 1)) {
                    int end = at + part.length();
                    // "treated" is not in "untreated", nor "s1" in "s10".
                    boolean starts = at == 0
                            || whole.charAt(at - 1) == '_'
                            || (Character.isDigit(part.charAt(0)) && !Character.isDigit(whole.charAt(at - 1)));
                    if (starts && (end == whole.length() || !Character.isDigit(whole.charAt(end)))) {
                        counts.merge(new Affixes(whole.substring(0, at), whole.substring(end)), 1, Integer::sum);
                    }
                }
            }
        }
        int most = counts.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        List<Affixes> best = counts.entrySet().stream()
                .filter(entry -> entry.getValue() == most)
                .map(Map.Entry::getKey)
                .toList();
        return best.size() == 1 && most > 1 && 2 * most > Math.min(longer.size(), shorter.size())
                ? Optional.of(best.get(0))
                : Optional.empty();
    }

    int matched() {
        return (int) Arrays.stream(columns).filter(column -> column >= 0).count();
    }

    /** The rows of the sheet that have a partner. */
    int[] pairedRows() {
        return IntStream.range(0, columns.length)
                .filter(row -> columns[row] >= 0)
                .toArray();
    }

    String matrixName(int row) {
        return matrix.get(columns[row]);
    }

    /** The pairs whose names differ, as "sheet's = matrix's". */
    List<String> respelled() {
        return Arrays.stream(pairedRows())
                .filter(row -> !sheet.get(row).equals(matrixName(row)))
                .mapToObj(row -> sheet.get(row) + " = " + matrixName(row))
                .toList();
    }

    List<String> onlyInMatrix() {
        return freeColumns().stream().map(matrix::get).toList();
    }

    List<String> onlyInSheet() {
        return freeRows().stream()
                .map(sheet::get)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private List<Integer> freeRows() {
        return IntStream.range(0, columns.length)
                .filter(row -> columns[row] < 0)
                .boxed()
                .toList();
    }

    private List<Integer> freeColumns() {
        var taken = new BitSet();
        Arrays.stream(columns).filter(column -> column >= 0).forEach(taken::set);
        return IntStream.range(0, matrix.size())
                .filter(column -> !taken.get(column))
                .boxed()
                .toList();
    }
}
