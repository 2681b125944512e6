package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers the ordered partitions of the groups. A structure is its list of blocks, each a bit mask of groups. */
final class Structures {
    private final int all;
    private final boolean withNull;

    /** The number of ordered partitions of 0, 1, 2 … groups. */
    private final int[] counts;

    /** offsets[rest][block]: how many structures of the groups in rest come before those that begin with this block. */
    private final int[][] offsets;

    Structures(int groups, boolean withNull) {
        all = (1 << groups) - 1;
        this.withNull = withNull;
        counts = new int[groups + 1];
        counts[0] = 1;
        offsets = new int[all + 1][];
        for (int rest = 1; rest <= all; rest++) {
            offsets[rest] = new int[rest + 1];
            int total = 0;
            for (int block = rest; block > 0; block = (block - 1) & rest) {
                offsets[rest][block] = total;
                total += counts[Integer.bitCount(rest ^ block)];
            }
            counts[Integer.bitCount(rest)] = total;
        }
    }

    /** The mask of all groups. */
    int all() {
        return all;
    }

    /** One more than the largest number. Number 0 is the null structure, whether or not it takes part. */
    int limit() {
        return counts[counts.length - 1];
    }

    /** How many take part. */
    int count() {
        return limit() - (withNull ? 0 : 1);
    }

    boolean withNull() {
        return withNull;
    }

    int offset(int rest, int block) {
        return offsets[rest][block];
    }

    int number(int[] structure) {
        int rest = all;
        int number = 0;
        for (int block : structure) {
            number += offsets[rest][block];
            rest ^= block;
        }
        return number;
    }

    int[] blocks(int number) {
        int[] blocks = new int[counts.length];
        int count = 0;
        int left = number;
        for (int rest = all; rest != 0; rest ^= blocks[count++]) {
            int[] before = offsets[rest];
            int block = rest;
            for (int next = (rest - 1) & rest; next != 0 && before[next] <= left; next = (next - 1) & rest) {
                block = next;
            }
            left -= before[block];
            blocks[count] = block;
        }
        return Arrays.copyOf(blocks, count);
    }

    /** The partitions that take part, each once, without regard to the order of its blocks. */
    List<int[]> unordered() {
        return partitions(all).filter(blocks -> withNull || blocks.length > 1).toList();
    }

    /** The first block is the one with the lowest group. */
    private static Stream<int[]> partitions(int rest) {
        if (rest == 0) {
            return Stream.<int[]>of(new int[0]);
        }
        return IntStream.iterate(rest, block -> block > 0, block -> (block - 1) & rest)
                .filter(block -> (block & Integer.lowestOneBit(rest)) != 0)
                .boxed()
                .flatMap(block -> partitions(rest ^ block)
                        .map(others -> IntStream.concat(IntStream.of(block), Arrays.stream(others))
                                .toArray()));
    }
}
