package org.genemix.io.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** A GEO data set (GDS) in SOFT. Its subsets become the sample sheet. Other SOFT files hold no matrix. */
@Component(service = FormatReader.class)
public final class SoftFormat extends StockFormat {
    private static final Pattern ENTITY =
            Pattern.compile("\\^(SAMPLE|SERIES|PLATFORM|ANNOTATION)\\b.*", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    public SoftFormat() {
        super(
                "geo-soft",
                "GEO data set in SOFT (GDS)",
                "(?i)\\^(DATABASE|DATASET|SAMPLE|SERIES|PLATFORM|ANNOTATION)\\b");
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        try (Rows rows = Rows.open(source, Delimiter.TAB)) {
            var subsets = new ArrayList<Map<String, String>>();
            long bytes = 0;
            for (Row row = rows.next();
                    row != null && !row.cell(0).equalsIgnoreCase("!dataset_table_begin");
                    row = rows.next()) {
                refuseOtherEntity(source, row.cell(0));
                String[] pair = row.cell(0).split("=", 2);
                String key = pair[0].strip().toLowerCase(Locale.ROOT);
                if (key.equals("^subset")) {
                    subsets.add(new HashMap<>());
                } else if (key.startsWith("!subset_") && pair.length == 2 && !subsets.isEmpty()) {
                    subsets.get(subsets.size() - 1).put(key, pair[1].strip());
                }
                bytes += Limits.bytesOf(row.cell(0));
                Limits.requireRoomToRead(source.name(), bytes);
            }
            Row header = rows.next();
            if (header == null) {
                throw new InputException(
                        source.name() + " is truncated: it ends before its table of values. Download it again.");
            }
            // The "full" files have further annotation after the samples.
            List<Integer> samples = IntStream.range(1, header.width())
                    .filter(column -> header.cell(column).matches("GSM\\d+"))
                    .boxed()
                    .toList();
            Reading reading = new MatrixBody(
                            rows, Layout.of(header, samples, rows, options), new NumberCells(rows, options), false)
                    .readTo("!dataset_table_end");
            return withSampleColumns(
                            reading, sampleColumns(subsets, reading.matrix().samples()))
                    .withNote("Read as a GEO data set; its subsets are the sample sheet.");
        }
    }

    private static void refuseOtherEntity(Source source, String line) {
        Matcher entity = ENTITY.matcher(line);
        if (entity.matches()) {
            String what = switch (entity.group(1).toUpperCase(Locale.ROOT)) {
                case "SAMPLE" -> "holds one GEO sample (GSM)";
                case "SERIES" -> "is the SOFT family file of a GEO series";
                default -> "describes a GEO platform (GPL)";
            };
            throw new InputException(
                    source.name() + " " + what
                            + ", not a matrix. On the GEO page of the series (GSE), download the 'Series Matrix File', and give that.");
        }
    }

    private static Map<String, List<String>> sampleColumns(List<Map<String, String>> subsets, List<String> samples) {
        var columns = new LinkedHashMap<String, List<String>>();
        for (Map<String, String> subset : subsets) {
            List<String> column = column(columns, subset.getOrDefault("!subset_type", "subset"), samples.size());
            Set<String> members = Arrays.stream(
                            subset.getOrDefault("!subset_sample_id", "").split(",", -1))
                    .map(String::strip)
                    .collect(Collectors.toSet());
            for (int sample = 0; sample < samples.size(); sample++) {
                if (members.contains(samples.get(sample))) {
                    column.set(sample, subset.getOrDefault("!subset_description", ""));
                }
            }
        }
        return columns;
    }
}
