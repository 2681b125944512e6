package org.genemix.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;

/** The fpkm_tracking and count_tracking files of Cuffdiff and Cufflinks. */
final class CuffdiffTable implements KnownTable {
    private static final String STATUS = "_status";

    @Override
    public String name() {
        return "Cuffdiff's tracking file";
    }

    @Override
    public boolean matches(Columns columns) {
        return columns.find("tracking_id").isPresent()
                && samples(columns).stream()
                        .anyMatch(sample -> columns.find(sample + "_FPKM").isPresent()
                                || columns.find(sample + "_count").isPresent());
    }

    private static boolean isStatus(String heading) {
        return heading.toLowerCase(Locale.ROOT).endsWith(STATUS);
    }

    private static List<String> samples(Columns columns) {
        return columns.header.cells().stream()
                .map(String::strip)
                .filter(CuffdiffTable::isStatus)
                .map(heading -> heading.substring(0, heading.length() - STATUS.length()))
                .toList();
    }

    @Override
    public Optional<ValueScale> assign(Columns columns, Options options) {
        List<String> samples = samples(columns);
        String measure = columns.find(samples.get(0) + "_FPKM").isPresent() ? "FPKM" : "count";
        for (String sample : samples) {
            columns.find(sample + "_" + measure).ifPresent(column -> {
                columns.rename(column, sample);
                columns.give(column, ColumnRole.Role.SAMPLE, "it is the measure '" + measure + "'");
            });
        }
        columns.giveAll(
                column -> isStatus(columns.heading(column)),
                ColumnRole.Role.ANNOTATION,
                "it says whether the estimate succeeded");
        columns.giveAll(
                column -> columns.heading(column).matches("(?i).*_(conf_lo|conf_hi|count_.*var(iance)?)"),
                ColumnRole.Role.MEASURE,
                "it is the error of an estimate");
        new IdentifierRules(columns).apply(options);
        columns.giveAll(column -> true, ColumnRole.Role.ANNOTATION, "it is about the gene");
        return Optional.of(measure.equals("FPKM") ? ValueScale.INTENSITIES : ValueScale.COUNTS);
    }

    /** The values stay, since the other samples' estimates of such a gene are sound. */
    @Override
    public Reading finish(Reading reading) {
        List<String> genes = reading.matrix().genes();
        List<String> failed = reading.geneAnnotations().entrySet().stream()
                .filter(column -> isStatus(column.getKey()))
                .flatMap(column -> IntStream.range(0, genes.size())
                        .filter(gene -> column.getValue().get(gene).matches("FAIL|HIDATA"))
                        .mapToObj(genes::get))
                .distinct()
                .toList();
        return failed.isEmpty()
                ? reading
                : reading.withWarning("Cuffdiff marks an estimate as failed in " + Names.count(failed.size(), "gene")
                        + ", kept as written: " + Names.list(failed) + ".");
    }
}
