package org.genemix.io.names;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a gene's name is, by its form. */
public enum IdKind {
    TRANSCRIPT(
            "(ENS[A-Z]*T\\d{6,}|[NX][MR]_\\d+|FBtr\\d+|AT[1-5CM]G\\d{5}\\.\\d+)(\\.\\d+)?(\\|.*)?", "transcript ids"),
    ENSEMBL("ENS[A-Z]*G\\d{6,}(\\.\\d+)?(_PAR_Y)?", "Ensembl ids"),
    ENTREZ("[1-9]\\d{0,8}", "Entrez ids"),
    UNIPROT("([OPQ]\\d[A-Z0-9]{3}\\d|[A-NR-Z]\\d([A-Z][A-Z0-9]{2}\\d){1,2})(-\\d+)?", "UniProt accessions"),
    /** A model organism's own. */
    LOCUS(
            "FBgn\\d+|WBGene\\d+|AT[1-5CM]G\\d{5}|Y[A-P][LR]\\d{3}[WC](-[A-Z])?|SP[ABC][A-Z]\\w+\\.\\d+c?|DDB_G\\d+|b\\d{4}|ZDB-GENE-[\\d-]+|(MGI|HGNC|RGD):\\d+",
            "locus names"),
    /** Probes, clones, proteins and places. */
    OTHER(
            "\\S+_[as]t|ILMN_\\d+|A_\\d+_P\\d+|[A-Z]{1,4}_?\\d{5,}(\\.\\d+)?|ENS[A-Z]*\\d{6,}(\\.\\d+)?|\\w+_(HUMAN|MOUSE|RAT|YEAST)|(chr)?[\\dXYM]+([pq:_ ].*)?|[-+]?[\\d.,]+([eE][-+]?\\d+)?",
            "other identifiers"),
    SYMBOL("[\\p{L}\\d][\\p{L}\\d_.@:()'/\\[\\]+-]{0,29}", "symbols"),
    TEXT("(?s).*", "words");

    private static final int MOST_JUDGED = 1000;
    private static final Pattern FURTHER = Pattern.compile("\\s*(///|;).*");
    private static final Set<String> BLANK = Set.of("", "NA", "N/A", "na", "-", "--", "---", "0", "nan", "NULL");
    private final Pattern form;
    private final String words;

    IdKind(String form, String words) {
        this.form = Pattern.compile(form);
        this.words = words;
    }

    /** Whether a cell says that there is no name. */
    public static boolean isBlank(String cell) {
        return BLANK.contains(cell);
    }

    /** Of several in one cell, the first. */
    public static String first(String cell) {
        return cell.indexOf(';') < 0 && !cell.contains("///")
                ? cell
                : FURTHER.matcher(cell).replaceFirst("");
    }

    public static IdKind of(String name) {
        String first = name.length() > 200 ? " " : first(name);
        return Stream.of(values())
                .filter(kind -> kind.form.matcher(first).matches())
                .findFirst()
                .orElse(TEXT);
    }

    /** A sample of a column, spread over its length. */
    static List<String> some(List<String> cells) {
        int stride = 1 + cells.size() / MOST_JUDGED;
        return IntStream.range(0, cells.size())
                .filter(at -> at % stride == 0)
                .mapToObj(cells::get)
                .filter(cell -> !isBlank(cell))
                .toList();
    }

    /** The commonest in a column. */
    public static IdKind of(List<String> cells) {
        return some(cells).stream()
                .collect(Collectors.groupingBy(IdKind::of, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(TEXT);
    }

    /** Whether it is a database's lasting name for a gene. */
    boolean isGeneAccession() {
        return this == ENSEMBL || this == ENTREZ || this == LOCUS;
    }

    public String words() {
        return words;
    }
}
