package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Block;
import org.genemix.mixture.Features;

/** The parts in which genes lack cells, by the cells that are left. Each such gap costs the fast route a small correction. */
final class Gaps {
    /** The genes that have just these cells of a part, in order, with their features. */
    static final class Kind {
        final PartCells cells;
        private final int[] genes;
        private final double[][] features;

        private Kind(PartCells cells, List<Integer> members, Genes all) {
            this.cells = cells;
            genes = members.stream().mapToInt(Integer::intValue).toArray();
            features = members.stream()
                    .map(gene -> cells.features(all.values(gene)))
                    .toArray(double[][]::new);
        }

        /** Σ τ t over these genes, given a cluster's posteriors of all genes. */
        double[] sums(double[] posteriors) {
            double[] sums = new double[cells.featureCount()];
            for (int at = 0; at < genes.length; at++) {
                if (posteriors[genes[at]] >= Features.NEGLIGIBLE) {
                    ClusterUpdate.add(sums, posteriors[genes[at]], features[at]);
                }
            }
            return sums;
        }
    }

    /** The members of a kind that lie in one block. */
    record Stretch(Kind kind, int from, int to) {
        /** Adds to each member's log density in the block. */
        void add(double[] coefficients, double[] logs) {
            for (int at = from; at < to; at++) {
                logs[kind.genes[at] % Block.CAPACITY] += Vectors.dot(coefficients, kind.features[at]);
            }
        }
    }

    private record Key(int part, BitSet missing) {}

    private final List<Kind> kinds = new ArrayList<>();
    private final Map<Integer, List<Stretch>> stretches = new HashMap<>();

    Gaps(Design design, Genes genes) {
        var members = new LinkedHashMap<Key, List<Integer>>();
        for (int gene = 0; gene < genes.count(); gene++) {
            for (int part = 0;
                    part < design.parts().size() && !genes.missing(gene).isEmpty();
                    part++) {
                BitSet own = design.parts().get(part).within(genes.missing(gene));
                if (!own.isEmpty()) {
                    members.computeIfAbsent(new Key(part, own), key -> new ArrayList<>())
                            .add(gene);
                }
            }
        }
        members.forEach((key, own) -> add(new Kind(new PartCells(design, key.part(), key.missing()), own, genes)));
    }

    private void add(Kind kind) {
        kinds.add(kind);
        for (int from = 0, to = 1; to <= kind.genes.length; to++) {
            int block = kind.genes[from] / Block.CAPACITY;
            if (to == kind.genes.length || kind.genes[to] / Block.CAPACITY != block) {
                stretches.computeIfAbsent(block, key -> new ArrayList<>()).add(new Stretch(kind, from, to));
                from = to;
            }
        }
    }

    List<Kind> kinds() {
        return kinds;
    }

    List<Stretch> in(Block block) {
        return stretches.getOrDefault(block.start() / Block.CAPACITY, List.of());
    }
}
