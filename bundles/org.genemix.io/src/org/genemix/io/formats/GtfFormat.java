package org.genemix.io.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.text.Limits;
import org.genemix.result.TextTable;
import org.osgi.service.component.annotations.Component;

/** GTF and GFF3, for the symbols of genes and transcripts. */
@Component(service = FormatReader.class)
public final class GtfFormat extends StockFormat {
    private static final Pattern FEATURE = Pattern.compile("([^\t]*\t){3}\\d+\t\\d+\t[^\t]*\t[-+.?]\t[^\t]*\t.*");
    private static final List<String> IDS = List.of("gene_id", "transcript_id", "locus_tag", "ID");
    private static final List<String> SYMBOLS = List.of("gene_name", "gene_symbol", "gene");

    public GtfFormat() {
        super("gtf", "GTF or GFF, as an annotation", "");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .filter(line -> !line.startsWith("#"))
                .limit(1)
                .anyMatch(FEATURE.asMatchPredicate());
    }

    @Override
    public Reading readMatrix(Source source, Options options) {
        throw new InputException(
                source.name()
                        + " describes a genome, and holds no expression values. To name your genes by its symbols, give it with --annotation.");
    }

    /** Columns id and symbol. */
    public static TextTable read(Source source) throws IOException {
        var symbols = new LinkedHashMap<String, String>();
        try (var lines = new BufferedReader(source.text())) {
            for (String line = lines.readLine(); line != null && !line.startsWith("##FASTA"); line = lines.readLine()) {
                String[] cells = line.split("\t", 9);
                // An exon repeats what its transcript said, unless the file has nothing else.
                if (cells.length == 9 && !line.startsWith("#") && !cells[2].matches("CDS|.*(UTR|utr|codon)")) {
                    add(attributes(cells[8]), cells[2], symbols);
                    Limits.requireRoomToRead(source.name(), 400L * symbols.size());
                }
            }
        }
        if (symbols.isEmpty()) {
            throw new InputException(source.name() + " gives no gene a symbol, under gene_name, gene or Name.");
        }
        return new TextTable(
                List.of("id", "symbol"),
                symbols.entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue()))
                        .toList());
    }

    /** In GFF a gene's symbol is its Name, and a transcript has that of its Parent. */
    private static void add(Map<String, String> attributes, String type, Map<String, String> symbols) {
        SYMBOLS.stream()
                .map(attributes::get)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> Optional.ofNullable(
                        type.endsWith("gene")
                                ? attributes.get("Name")
                                : symbols.get(attributes.getOrDefault("Parent", ""))))
                .ifPresent(symbol -> IDS.stream()
                        .filter(key -> !(type.equals("exon") && key.equals("ID")))
                        .map(attributes::get)
                        .filter(Objects::nonNull)
                        .forEach(id -> {
                            symbols.putIfAbsent(id, symbol);
                            symbols.putIfAbsent(id.replaceFirst("^(gene|transcript|rna)[:-]", ""), symbol);
                        }));
    }

    /** key "value"; in GTF, and key=value; in GFF. */
    private static Map<String, String> attributes(String text) {
        var attributes = new HashMap<String, String>();
        for (String pair : text.split(";", -1)) {
            String own = pair.strip();
            int end = IntStream.range(0, own.length())
                    .filter(at -> own.charAt(at) == ' ' || own.charAt(at) == '=')
                    .findFirst()
                    .orElse(-1);
            String value = own.substring(end + 1).replace("\"", "").strip();
            if (end > 0 && !value.isEmpty()) {
                attributes.putIfAbsent(own.substring(0, end), value);
            }
        }
        return attributes;
    }
}
