package org.genemix.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What headings say of their columns, and names that must differ. */
public final class Headings {
    private static final Pattern ID_HEADING = Pattern.compile(
            "(?i)#? ?(gene|probe(.?set)?|feature|transcript|ensembl|entrez|target|tracking|locus|y?orf|sample|time)s?([ ._-]?(id|name|symbol)s?)?|u?id|id_ref|name|symbol|x|row.?names|");
    /** Under these, numbers describe a gene. */
    private static final Pattern ANNOTATION = Pattern.compile(
            "(?i)(gene|transcript|tx|effective)?[ ._-]?(length|start|end|strand|chr|chrom|chromosome|seqnames|width|symbol|name|description|biotype)"
                    + "|(entrez|ncbi|hgnc|tax)[ ._-]?(gene)?[ ._-]?(id)?|(gene|probe|spot)[ ._-]?id|gweight|gorder|gc([ ._-]?(content|percent))?|.*_gc_content"
                    + "|chromosome[ ._]name|(start|end)[ ._]position");

    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)basemean|log2?(fc|foldchange|cpm)|lfcse|aveexpr|stat|(adj[._]?)?p[._-]?val(ue)?|padj|q[._-]?value|fdr");
    private static final Pattern OF_SAMPLES = Pattern.compile(
            "(?i)(time([ ._-]?points?)?|hours?|minutes?|days?|weeks?|zt|dose|concentration|temperature|age|rep|replicates?|batch|group|condition|treatment|genotype|strain|tissue)([ _]*[(\\[].*[)\\]]|_(h|min|d))?");

    private Headings() {}

    static boolean namesRows(String heading) {
        return ID_HEADING.matcher(heading).matches();
    }

    static boolean describesGenes(String heading) {
        return ANNOTATION.matcher(heading).matches();
    }

    /** Whether the whole heading is one that DESeq2, edgeR or limma write. */
    static boolean isStatistic(String heading) {
        return STATISTIC.matcher(heading).matches();
    }

    static boolean describesSamples(String heading) {
        return OF_SAMPLES.matcher(heading).matches();
    }

    /** The names, with a number added to each repeat. */
    public static List<String> distinct(List<String> names) {
        var taken = new LinkedHashSet<String>();
        var repeats = new HashMap<String, Integer>();
        for (String name : names) {
            String free = name;
            while (!taken.add(free)) {
                free = name + " " + (1 + repeats.merge(name, 1, Integer::sum));
            }
        }
        return List.copyOf(taken);
    }

    public static Optional<String> firstRepeat(List<String> names) {
        var seen = new HashSet<String>();
        return names.stream().filter(name -> !seen.add(name)).findFirst();
    }
}
