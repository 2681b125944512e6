package org.genemix.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.genemix.mixture.kernel.Kernels;
import org.genemix.mixture.kernel.ScalarKernels;
import org.genemix.mixture.kernel.VectorKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel on one block in the cache, in nanoseconds for each gene and cluster. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.GENES * KernelBenchmark.CLUSTERS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class KernelBenchmark {
    static final int GENES = 256;
    static final int CLUSTERS = 12;
    private static final int FEATURES = 35;

    @Param({"vector", "scalar"})
    public String kind;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] panels = random.doubles(GENES * FEATURES).toArray();
    private final double[] constants = random.doubles(CLUSTERS).toArray();
    private final double[][] coefficients = rows(FEATURES);
    private final double[][] values = rows(GENES);
    private final double[][] parts = rows(FEATURES * Kernels.PANEL);
    private final double[] largest = new double[GENES];
    private final double[] totals = new double[GENES];
    private Kernels kernels;

    private double[][] rows(int width) {
        return Stream.generate(() -> random.doubles(width).toArray())
                .limit(CLUSTERS)
                .toArray(double[][]::new);
    }

    @Setup
    public void choose() {
        kernels = kind.equals("vector") ? new VectorKernels() : new ScalarKernels();
    }

    @Benchmark
    public void combine() {
        kernels.combine(values, constants, coefficients, panels, FEATURES, GENES);
    }

    @Benchmark
    public void normalize() {
        kernels.normalize(values, constants, largest, totals, GENES);
    }

    @Benchmark
    public void weigh() {
        kernels.weigh(parts, values, panels, FEATURES, GENES);
    }
}
