package org.genemix.result;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.SampleSheet;

/** A header and rows of text, all of one length. */
public record TextTable(List<String> header, List<List<String>> rows) {
    public static TextTable of(SampleSheet sheet) {
        List<List<String>> columns = Stream.concat(
                        Stream.of(sheet.samples()), sheet.columns().stream().map(sheet::text))
                .toList();
        String first = sheet.columns().contains("sample") ? "matrix column" : "sample";
        return new TextTable(
                Stream.concat(Stream.of(first), sheet.columns().stream()).toList(),
                IntStream.range(0, sheet.samples().size())
                        .mapToObj(row ->
                                columns.stream().map(column -> column.get(row)).toList())
                        .toList());
    }

    public List<String> column(int index) {
        return rows.stream().map(row -> row.get(index)).toList();
    }

    /** The table as a sheet whose samples are named in the first column. */
    public SampleSheet toSheet() {
        SampleSheet sheet = SampleSheet.of(column(0));
        for (int index = 1; index < header.size(); index++) {
            sheet = sheet.with(header.get(index), column(index));
        }
        return sheet;
    }
}
