package org.genemix.analysis;

import java.util.Arrays;

/** Pairs rows with columns so that the paired weights sum to the most, by the Hungarian method. */
final class Matching {
    private Matching() {}

    /** For each row its column; −1 for the rows that are left over where there are fewer columns. */
    static int[] best(double[][] weights) {
        int rows = weights.length;
        int columns = rows == 0 ? 0 : weights[0].length;
        int size = Math.max(rows, columns);
        // Counted from 1, so that column 0 can hold the row that is being placed.
        int[] owner = new int[size + 1];
        double[] rowPrice = new double[size + 1];
        double[] columnPrice = new double[size + 1];
        for (int row = 1; row <= rows; row++) {
            owner[0] = row;
            place(weights, owner, rowPrice, columnPrice);
        }
        int[] partners = new int[rows];
        for (int column = 1; column <= size; column++) {
            if (owner[column] > 0) {
                partners[owner[column] - 1] = column <= columns ? column - 1 : -1;
            }
        }
        return partners;
    }

    /** Finds the cheapest chain of exchanges that ends in a free column, and makes them. */
    private static void place(double[][] weights, int[] owner, double[] rowPrice, double[] columnPrice) {
        double[] slack = new double[owner.length];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] previous = new int[owner.length];
        boolean[] visited = new boolean[owner.length];
        int at = 0;
        while (owner[at] != 0) {
            visited[at] = true;
            double[] own = weights[owner[at] - 1];
            int nearest = 0;
            for (int column = 1; column < owner.length; column++) {
                double cost = (column <= own.length ? -own[column - 1] : 0) - rowPrice[owner[at]] - columnPrice[column];
                if (!visited[column] && cost < slack[column]) {
                    slack[column] = cost;
                    previous[column] = at;
                }
                if (!visited[column] && (nearest == 0 || slack[column] < slack[nearest])) {
                    nearest = column;
                }
            }
            double step = slack[nearest];
            for (int column = 0; column < owner.length; column++) {
                if (visited[column]) {
                    rowPrice[owner[column]] += step;
                    columnPrice[column] -= step;
                } else {
                    slack[column] -= step;
                }
            }
            at = nearest;
        }
        for (; at != 0; at = previous[at]) {
            owner[at] = owner[previous[at]];
        }
    }
}
