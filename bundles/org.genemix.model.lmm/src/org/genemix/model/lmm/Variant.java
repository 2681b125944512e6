package org.genemix.model.lmm;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Structure;

/**
 * One of the eleven structures.
 *
 * @param effects 0 to 3: bit 0 is the gene effect w, and bit 1 the gene-by-group effect ξ
 * @param sharing 1 to 3
 */
record Variant(int effects, int sharing) {
    /** The variances ω², τ² and σ², as they are numbered everywhere in this package. */
    static final int GENE = 0;

    static final int GENE_BY_GROUP = 1;
    static final int ERROR = 2;
    static final int VARIANCES = 3;

    Variant {
        // Without random effects M2 frees nothing.
        sharing = effects == 0 && sharing == 2 ? 1 : sharing;
    }

    /** From a name such as E2-M3. */
    static Variant of(String name) {
        return new Variant(name.charAt(1) - '0', name.charAt(4) - '0');
    }

    /** All twelve names, two of which mean the same. */
    static List<String> names() {
        return IntStream.range(0, 12)
                .mapToObj(index -> name(index / 3, index % 3 + 1))
                .toList();
    }

    static List<Variant> all() {
        return names().stream().map(Variant::of).distinct().toList();
    }

    private static String name(int effects, int sharing) {
        return "E" + effects + "-M" + sharing;
    }

    String name() {
        return name(effects, sharing);
    }

    boolean has(int variance) {
        return variance == ERROR || (effects & (1 << variance)) != 0;
    }

    boolean isShared(int variance) {
        return sharing < (variance == ERROR ? 3 : 2);
    }

    int varianceCount(int clusters) {
        return IntStream.range(0, VARIANCES)
                .filter(this::has)
                .map(variance -> isShared(variance) ? 1 : clusters)
                .sum();
    }

    Structure toStructure() {
        return new Structure(
                name(),
                all().stream()
                        .filter(other ->
                                !other.equals(this) && (other.effects & ~effects) == 0 && other.sharing <= sharing)
                        .map(Variant::name)
                        .toList());
    }

    String inWords() {
        String terms = List.of(
                        "no random effect",
                        "a random level for each gene",
                        "a random effect for each gene in each group",
                        "a random level for each gene and a random effect for each gene in each group")
                .get(effects);
        String variances = List.of(
                        "the same variances in all clusters",
                        "random-effect variances that differ between clusters",
                        "variances that differ between clusters")
                .get(sharing - 1);
        return terms + ", with " + variances;
    }
}
