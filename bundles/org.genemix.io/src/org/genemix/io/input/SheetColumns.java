package org.genemix.io.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.SampleSheet;

/** What the columns of sheets from archives and pipelines are about. */
public final class SheetColumns {
    /** Those of the SRA, the ENA, SDRF, GEO and nf-core that are about files, machines and records. */
    private static final Pattern TECHNICAL = Pattern.compile(
            "(?i).*(fastq|bam|md5|accession|alias|_title|description).*|(base|read)_count|tax_id|sample_number|strandedness|library[ _]?(layout|selection|source|strategy|name)|instrument.*|platform"
                    + "|assay.type|avgspotlen|m?bases|m?bytes|bioproject|biosample.*|center.name|consent|datastore.*|experiment|geo_loc.*|(release|load|create_|collection_)?date|sra.study|version"
                    + "|(comment|protocol.ref|term.(source|accession)|derived.array|array.d|technology.type|performer).*|(source|extract|assay|scan).name|n_(genes|counts).*|(total|pct|log1p)_.*");

    private static final Pattern LABEL = Pattern.compile("(?i)(sample[ ._]?)?(name|title)|(library|source)[ ._]?name");

    private SheetColumns() {}

    /** Whether the column says nothing of the biology, and so is no likely group or trait. */
    public static boolean isTechnical(String heading) {
        return TECHNICAL.matcher(heading).matches();
    }

    /** Whether every column is about files and machines, or has one value for all, so that the sheet says nothing of the experiment. */
    static boolean holdsOnlyRecords(SampleSheet sheet) {
        return sheet.columns().stream()
                .allMatch(column ->
                        isTechnical(column) || Set.copyOf(sheet.text(column)).size() == 1);
    }

    /** For a sheet in which no column groups the samples, those that may say in words what each is. */
    static List<String> labelsOfUngrouped(SampleSheet sheet) {
        ToIntFunction<String> levels = column -> Set.copyOf(sheet.text(column)).size();
        boolean grouped = sheet.columns().stream()
                .anyMatch(column -> !isTechnical(column)
                        && levels.applyAsInt(column) > 1
                        && levels.applyAsInt(column) < sheet.samples().size());
        return sheet.columns().stream()
                .filter(column -> !grouped && LABEL.matcher(column).matches())
                .toList();
    }

    /** The column in which lanes of one library agree: the library beside a lane, or an archive's experiment with several runs. */
    static Optional<String> library(SampleSheet sheet) {
        boolean lanes = sheet.columns().stream().anyMatch("lane"::equalsIgnoreCase);
        return sheet.columns().stream()
                .filter(column -> (lanes && column.matches("(?i)library([ ._]?(id|name))?"))
                        || sheet.text(column).stream().allMatch(cell -> cell.matches("[SED]RX\\d+")))
                .filter(column ->
                        Set.copyOf(sheet.text(column)).size() < sheet.samples().size())
                .findFirst();
    }

    /** The first sheet, with the columns that only the second has. The second has a row for every sample. */
    static SampleSheet joined(SampleSheet first, SampleSheet second) {
        Map<String, Integer> rows = IntStream.range(0, second.samples().size())
                .boxed()
                .collect(Collectors.toMap(second.samples()::get, Function.identity()));
        SampleSheet aligned = second.select(first.samples().stream()
                .mapToInt(sample -> rows.getOrDefault(sample, -1))
                .toArray());
        SampleSheet sheet = first;
        for (String column : aligned.columns()) {
            sheet = first.columns().contains(column) ? sheet : sheet.with(column, aligned.text(column));
        }
        return sheet;
    }
}
