package org.genemix.model.shape;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a few genes that are alike and like no others. The criterion weighs a sample of the genes, in which they count for too little, so
 * the nearest large cluster would absorb them.
 */
final class Islands {
    /** A noisier gene may be far from its cluster by chance. */
    private static final double RELIABLE = 0.9;

    private static final int CENTRES = 200;
    private static final int MOST_MISFITS = 3000;

    /** Correlations: an island's genes are near its shape, and there are half as many or fewer off its shore. */
    private static final double NEAR = 0.85;

    private static final double SHORE = 0.6;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Site(double[] shape, int near, int offShore) {
        int isolation() {
            return near - 2 * offShore;
        }
    }

    private final Profiles genes;
    private final List<Profile> misfits;

    private Islands(Profiles genes, Shapes shapes, double distinct) {
        this.genes = genes;
        misfits = evenly(
                genes.genes.stream()
                        .filter(gene -> gene.reliability >= RELIABLE && fitsNone(gene, shapes, distinct))
                        .toList(),
                MOST_MISFITS);
    }

    /** The shapes with one more, for an island of at least so many genes. */
    static Optional<Shapes> added(Profiles genes, Shapes shapes, double distinct, int fewest) {
        var islands = new Islands(genes, shapes, distinct);
        return evenly(islands.misfits, CENTRES).stream()
                .map(gene -> islands.around(gene.values))
                .max(Comparator.comparingInt(Site::isolation))
                .map(site -> islands.around(site.shape()))
                .filter(site -> site.near() >= fewest && site.isolation() >= 0)
                .map(site -> shapes.with(new Shapes.Component(
                        site.shape(),
                        genes.areCentred,
                        ShapeComponents.FIRST_TIGHTNESS,
                        (double) site.near() / genes.count())));
    }

    private static boolean fitsNone(Profile gene, Shapes shapes, double distinct) {
        for (Shapes.Component component : shapes.components()) {
            if (gene.correlation(component.shape) >= distinct) {
                return false;
            }
        }
        return true;
    }

    private static List<Profile> evenly(List<Profile> all, int most) {
        int stride = 1 + Math.max(0, all.size() - 1) / most;
        return IntStream.range(0, all.size())
                .filter(at -> at % stride == 0)
                .mapToObj(all::get)
                .toList();
    }

    /** With the mean of the misfits that are near this shape. */
    private Site around(double[] shape) {
        double[] sum = new double[genes.axes];
        int near = 0;
        int offShore = 0;
        for (Profile gene : misfits) {
            double correlation = gene.correlation(shape);
            near += correlation >= NEAR ? 1 : 0;
            offShore += correlation < NEAR && correlation >= SHORE ? 1 : 0;
            for (int axis = 0; axis < sum.length && correlation >= NEAR; axis++) {
                sum[axis] += gene.values[axis];
            }
        }
        return new Site(sum, near, offShore);
    }
}
