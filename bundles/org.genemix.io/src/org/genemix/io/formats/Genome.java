package org.genemix.io.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.internal.text.GeneName;
import org.genemix.io.text.Limits;

/** The genes of a GTF or GFF3 file, each with its transcripts among its accessions. A gene is its id, and never its symbol, which others may share. */
public final class Genome {
    private static final Pattern FEATURE = Pattern.compile("([^\t]*\t){3}\\d+\t\\d+\t[^\t]*\t[-+.?]\t[^\t]*\t.*");
    /** key "value"; in GTF, where a quoted value may hold semicolons, and key=value; in GFF3. */
    private static final Pattern ATTRIBUTE = Pattern.compile("([^\\s=;\"]++)(?: ++\"([^\"]*+)\"|[ =]([^;]*+))");

    private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})++");
    private static final Pattern PARTS = Pattern.compile("CDS|.*(UTR|utr|codon)");

    private static final class Gene {
        private final Set<String> accessions = new LinkedHashSet<>();
        private String symbol = "";
        private String description = "";
    }

    private final Map<String, Gene> genes = new LinkedHashMap<>();
    /** In GFF3: the gene of each feature, by its ID. */
    private final Map<String, String> owners = new HashMap<>();

    private long names;

    private Genome() {}

    public static boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .filter(line -> !line.startsWith("#"))
                .limit(1)
                .anyMatch(FEATURE.asMatchPredicate());
    }

    public static List<GeneName> read(Source source) throws IOException {
        var genome = new Genome();
        try (var lines = new BufferedReader(source.text())) {
            long number = 0;
            for (String line = lines.readLine(); line != null && !line.startsWith("##FASTA"); line = lines.readLine()) {
                String[] cells = line.split("\t", 9);
                number++;
                if (cells.length < 9 && !line.isBlank() && !line.startsWith("#")) {
                    throw new InputException(source.name() + ", line " + number
                            + ": a line of GTF or GFF has nine columns with tabs between. The file may be cut short.");
                }
                if (cells.length == 9
                        && !line.startsWith("#")
                        && !PARTS.matcher(cells[2]).matches()) {
                    genome.add(cells[2], attributes(cells[8]));
                    Limits.requireRoomToRead(source.name(), 500L * genome.genes.size() + 300 * genome.names);
                }
            }
        }
        if (genome.genes.isEmpty()) {
            throw new InputException(
                    source.name() + " has no gene: no line has a gene_id, or the type gene and an ID.");
        }
        return genome.genes.entrySet().stream()
                .map(gene -> new GeneName(
                        gene.getKey(),
                        gene.getValue().symbol,
                        gene.getValue().description,
                        gene.getValue().accessions.stream()
                                .filter(own -> !own.equals(gene.getKey()))
                                .toList(),
                        List.of()))
                .toList();
    }

    private void add(String type, Map<String, String> attributes) {
        Function<List<String>, Stream<String>> values =
                keys -> keys.stream().map(attributes::get).filter(Objects::nonNull);
        boolean isGene = type.endsWith("gene") || type.equals("gene_segment");
        Optional<String> key = values.apply(List.of("Parent"))
                .map(parents -> owners.get(parents.split(",", -1)[0]))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> values.apply(
                                isGene
                                        ? List.of("gene_id", "ID")
                                        : type.equals("exon") ? List.of("gene_id") : List.of("gene_id", "Parent"))
                        .map(Genome::bare)
                        .findFirst());
        key.ifPresent(id -> {
            Gene gene = genes.computeIfAbsent(id, unseen -> new Gene());
            gene.symbol = gene.symbol.isEmpty()
                    ? values.apply(
                                    isGene
                                            ? List.of("gene_name", "gene_symbol", "gene", "Name")
                                            : List.of("gene_name", "gene_symbol", "gene"))
                            .findFirst()
                            .orElse("")
                    : gene.symbol;
            gene.description = isGene
                    ? values.apply(List.of("description", "Note"))
                            .findFirst()
                            .orElse("")
                            .replaceFirst(" \\[Source:.*", "")
                    : gene.description;
            List<String> own = values.apply(type.equals("exon") ? List.of() : List.of("ID"))
                    .toList();
            own.forEach(feature -> owners.put(feature, id));
            Stream.of(
                            own.stream(),
                            own.stream().map(Genome::bare),
                            values.apply(List.of("transcript_id", "locus_tag")),
                            values.apply(isGene ? List.of("Dbxref", "db_xref") : List.of())
                                    .flatMap(references -> Stream.of(references.split(",", -1)))
                                    .filter(reference -> reference.startsWith("GeneID:"))
                                    .map(reference -> reference.substring("GeneID:".length())))
                    .flatMap(Function.identity())
                    .forEach(name -> names += gene.accessions.add(name) ? 1 : 0);
        });
    }

    private static String bare(String id) {
        return id.replaceFirst("^(gene|transcript|rna)[:-]", "");
    }

    private static Map<String, String> attributes(String text) {
        var attributes = new HashMap<String, String>();
        for (Matcher pair = ATTRIBUTE.matcher(text); pair.find(); ) {
            String value = (pair.group(2) != null ? pair.group(2) : unescaped(pair.group(3))).strip();
            if (!value.isEmpty()) {
                attributes.putIfAbsent(pair.group(1), value);
            }
        }
        return attributes;
    }

    /** %3B is a semicolon; a plus stays a plus. */
    private static String unescaped(String value) {
        return value.indexOf('%') < 0
                ? value
                : ESCAPES.matcher(value)
                        .replaceAll(run -> Matcher.quoteReplacement(new String(
                                HexFormat.of().parseHex(run.group().replace("%", "")), StandardCharsets.UTF_8)));
    }
}
