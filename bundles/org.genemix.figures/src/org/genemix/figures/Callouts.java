package org.genemix.figures;

import java.util.stream.IntStream;

/** Places labels down one side of a plot: each as near to its row as it can be without touching another. */
final class Callouts {
    private Callouts() {}

    /** The labels' middles, given those that they want in ascending order. They must fit between top and bottom. */
    static double[] place(double[] wanted, double[] heights, double top, double bottom) {
        double[] down = wanted.clone();
        double[] up = wanted.clone();
        push(down, heights, top, true);
        push(down, heights, bottom, false);
        push(up, heights, bottom, false);
        push(up, heights, top, true);
        // The mean of two arrangements without overlap has none, and spreads a crowd both ways.
        return IntStream.range(0, wanted.length)
                .mapToDouble(at -> (down[at] + up[at]) / 2)
                .toArray();
    }

    private static void push(double[] middles, double[] heights, double edge, boolean downwards) {
        double free = edge;
        int sign = downwards ? 1 : -1;
        for (int step = 0; step < middles.length; step++) {
            int at = downwards ? step : middles.length - 1 - step;
            middles[at] = sign * Math.max(sign * middles[at], sign * free + heights[at] / 2);
            free = middles[at] + sign * heights[at] / 2;
        }
    }
}
