package org.genemix.workbench.kit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Some rows, and the one that was picked last.
 *
 * @param rows not to be changed
 * @param lead −1 if there is none
 */
public record Picked(BitSet rows, int lead) {
    public static Picked none() {
        return new Picked(new BitSet(), -1);
    }

    /** The first of them leads. */
    public static Picked of(IntStream rows) {
        int[] all = rows.toArray();
        var set = new BitSet();
        Arrays.stream(all).forEach(set::set);
        return new Picked(set, all.length == 0 ? -1 : all[0]);
    }

    /** The rows at these places in an order, both included; the second leads. */
    public static Picked between(int[] order, int first, int second) {
        return new Picked(
                of(Arrays.stream(order, Math.min(first, second), Math.max(first, second) + 1)).rows, order[second]);
    }

    public Picked toggling(int row) {
        var set = (BitSet) rows.clone();
        set.flip(row);
        return new Picked(set, set.get(row) ? row : set.nextSetBit(0));
    }

    public Picked plus(Picked others) {
        var set = (BitSet) rows.clone();
        set.or(others.rows);
        return new Picked(set, others.lead);
    }

    /** The place of the lead in an order; −1 if it is not there. */
    public int leadIn(int[] order) {
        for (int at = 0; at < order.length; at++) {
            if (order[at] == lead) {
                return at;
            }
        }
        return -1;
    }
}
