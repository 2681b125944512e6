package org.genemix.analysis.meaning;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.internal.text.GeneName;

/** An organism whose gene sets and names can be fetched.
 *
 * @param annotations the Gene Ontology's name for it
 * @param geneInfo NCBI's file for it, if there is one of its own
 * @param species as Reactome writes it; empty if Reactome does not cover it
 * @param ids the identifiers that only it has */
public record Organism(String name, String annotations, String geneInfo, String species, String ids) {
    private static final List<Organism> ALL = List.of(
            new Organism(
                    "human", "HUMAN-uniprot", "Mammalia/Homo_sapiens", "Homo sapiens", "ENS[GTP]\\d{11}.*|.*_HUMAN"),
            new Organism(
                    "mouse",
                    "MOUSE-mod",
                    "Mammalia/Mus_musculus",
                    "Mus musculus",
                    "ENSMUS[GTP]\\d+.*|MGI:\\d+|.*_MOUSE"),
            new Organism(
                    "rat", "RAT-mod", "Mammalia/Rattus_norvegicus", "Rattus norvegicus", "ENSRNO[GTP]\\d+.*|.*_RAT"),
            new Organism(
                    "zebrafish",
                    "DANRE-mod",
                    "Non-mammalian_vertebrates/Danio_rerio",
                    "Danio rerio",
                    "ENSDAR[GTP]\\d+.*|ZDB-GENE.*"),
            new Organism(
                    "fly",
                    "DROME-mod",
                    "Invertebrates/Drosophila_melanogaster",
                    "Drosophila melanogaster",
                    "FB(gn|tr)\\d+"),
            new Organism(
                    "worm",
                    "CAEEL-mod",
                    "Invertebrates/Caenorhabditis_elegans",
                    "Caenorhabditis elegans",
                    "WBGene\\d+"),
            new Organism("arabidopsis", "ARATH-mod", "Plants/Arabidopsis_thaliana", "", "(?i)AT[1-5CM]G\\d{5}.*"),
            new Organism(
                    "budding-yeast",
                    "YEAST-mod",
                    "Fungi/Saccharomyces_cerevisiae",
                    "Saccharomyces cerevisiae",
                    "Y[A-P][LR]\\d{3}[WC].*"),
            new Organism("fission-yeast", "SCHPO-mod", "", "Schizosaccharomyces pombe", "SP[ABC][A-Z]\\w+\\.\\d+c?"),
            new Organism("dictyostelium", "DICDI-mod", "", "Dictyostelium discoideum", "DDB_G\\d+"),
            new Organism("e-coli", "ECOLI-uniprot", "", "", "b\\d{4}"));

    public static List<String> names() {
        return ALL.stream().map(Organism::name).sorted().toList();
    }

    /** One of the {@link #names}, or the Gene Ontology's name for another, such as PIG-uniprot. */
    public static Organism named(String name) {
        return ALL.stream()
                .filter(known -> known.name.equals(name))
                .findFirst()
                .or(() -> Optional.of(new Organism(name, name, "", "", ""))
                        .filter(any -> name.matches("[A-Z0-9]+-(mod|uniprot)")))
                .orElseThrow(() -> new InputException(
                        "There is no organism '" + name + "'. Choose from " + String.join(", ", names())
                                + "; or give the Gene Ontology's name for another, such as PIG-uniprot."));
    }

    /** The one that most of these genes' identifiers tell. Symbols and Entrez ids tell none. */
    public static Optional<Organism> of(List<GeneName> genes) {
        List<GeneName> some = IntStream.range(0, genes.size())
                .filter(gene -> gene % (1 + genes.size() / 500) == 0)
                .mapToObj(genes::get)
                .toList();
        return ALL.stream()
                .filter(known -> {
                    Predicate<String> isOwn = Pattern.compile(known.ids).asMatchPredicate();
                    return 2
                                    * some.stream()
                                            .filter(gene -> gene.sureNames().anyMatch(isOwn))
                                            .count()
                            > some.size();
                })
                .findFirst();
    }
}
