package org.genemix.mixture.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the Vector API. The products work on tiles whose sums fit in 16 registers. At an edge a tile takes its
 * last cluster, gene or feature again, and stores the same sums twice.
 *
 * <p>No vector is passed to a method or returned from one: where the compiler did not inline
 * that method, each would be allocated.
 */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > PANEL ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_CLUSTERS = 4;
    private static final int TILE_FEATURES = 2;

    /** Adding 1.5 · 2^52 rounds to a whole number, and leaves that in the lowest bits; 1023 is the exponent's bias. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private static final double LN_2 = Math.log(2);
    private static final int MANTISSA_BITS = 52;

    /** Added to a number's bits, this carries into the exponent where the mantissa reaches √2. */
    private static final long TO_NEAREST_POWER = Double.doubleToLongBits(1) - Double.doubleToLongBits(Math.sqrt(0.5));

    private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
    private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long TWO_TO_52 = Double.doubleToLongBits(0x1p52);

    /** Java emulates a fused multiply-add, very slowly, on an x86 from before AVX2. */
    static boolean suitProcessor() {
        return LANES >= 4 || (LANES == 2 && System.getProperty("os.arch").equals("aarch64"));
    }

    @Override
    public void combine(
            double[][] values, double[] constants, double[][] coefficients, double[] panels, int features, int genes) {
        for (int i = 0; i < genes; i += 2 * LANES) {
            for (int k = 0; k < values.length; k += TILE_CLUSTERS) {
                combineTile(
                        values, constants, coefficients, panels, features, k, i, Math.min(i + LANES, genes - LANES));
            }
        }
    }

    /** Four clusters by two vectors of genes. */
    private static void combineTile(
            double[][] values,
            double[] constants,
            double[][] coefficients,
            double[] panels,
            int features,
            int k0,
            int i0,
            int i1) {
        int k1 = Math.min(k0 + 1, values.length - 1);
        int k2 = Math.min(k0 + 2, values.length - 1);
        int k3 = Math.min(k0 + 3, values.length - 1);
        double[] a0 = coefficients[k0];
        double[] a1 = coefficients[k1];
        double[] a2 = coefficients[k2];
        double[] a3 = coefficients[k3];
        int at0 = Kernels.offset(i0, features);
        int at1 = Kernels.offset(i1, features);
        DoubleVector s00 = DoubleVector.broadcast(SPECIES, constants[k0]);
        DoubleVector s01 = s00;
        DoubleVector s10 = DoubleVector.broadcast(SPECIES, constants[k1]);
        DoubleVector s11 = s10;
        DoubleVector s20 = DoubleVector.broadcast(SPECIES, constants[k2]);
        DoubleVector s21 = s20;
        DoubleVector s30 = DoubleVector.broadcast(SPECIES, constants[k3]);
        DoubleVector s31 = s30;
        for (int f = 0; f < features; f++) {
            DoubleVector t0 = DoubleVector.fromArray(SPECIES, panels, at0 + f * PANEL);
            DoubleVector t1 = DoubleVector.fromArray(SPECIES, panels, at1 + f * PANEL);
            DoubleVector a = DoubleVector.broadcast(SPECIES, a0[f]);
            s00 = a.fma(t0, s00);
            s01 = a.fma(t1, s01);
            a = DoubleVector.broadcast(SPECIES, a1[f]);
            s10 = a.fma(t0, s10);
            s11 = a.fma(t1, s11);
            a = DoubleVector.broadcast(SPECIES, a2[f]);
            s20 = a.fma(t0, s20);
            s21 = a.fma(t1, s21);
            a = DoubleVector.broadcast(SPECIES, a3[f]);
            s30 = a.fma(t0, s30);
            s31 = a.fma(t1, s31);
        }
        s00.intoArray(values[k0], i0);
        s01.intoArray(values[k0], i1);
        s10.intoArray(values[k1], i0);
        s11.intoArray(values[k1], i1);
        s20.intoArray(values[k2], i0);
        s21.intoArray(values[k2], i1);
        s30.intoArray(values[k3], i0);
        s31.intoArray(values[k3], i1);
    }

    @Override
    public void weigh(double[][] parts, double[][] weights, double[] panels, int features, int genes) {
        for (int k = 0; k < weights.length; k += TILE_CLUSTERS) {
            for (int f = 0; f < features; f += TILE_FEATURES) {
                for (int place = 0; place < PANEL; place += LANES) {
                    weighTile(parts, weights, panels, features, genes, k, f * PANEL + place);
                }
            }
        }
    }

    /** Four clusters by two features, of which the first is at this offset in a panel. */
    private static void weighTile(
            double[][] parts, double[][] weights, double[] panels, int features, int genes, int k0, int at0) {
        int k1 = Math.min(k0 + 1, weights.length - 1);
        int k2 = Math.min(k0 + 2, weights.length - 1);
        int k3 = Math.min(k0 + 3, weights.length - 1);
        int place = at0 % PANEL;
        int at1 = Math.min(at0 + PANEL, (features - 1) * PANEL + place);
        double[] w0 = weights[k0];
        double[] w1 = weights[k1];
        double[] w2 = weights[k2];
        double[] w3 = weights[k3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector s00 = zero;
        DoubleVector s01 = zero;
        DoubleVector s10 = zero;
        DoubleVector s11 = zero;
        DoubleVector s20 = zero;
        DoubleVector s21 = zero;
        DoubleVector s30 = zero;
        DoubleVector s31 = zero;
        for (int i = 0; i < genes; i += PANEL) {
            DoubleVector t0 = DoubleVector.fromArray(SPECIES, panels, i * features + at0);
            DoubleVector t1 = DoubleVector.fromArray(SPECIES, panels, i * features + at1);
            DoubleVector w = DoubleVector.fromArray(SPECIES, w0, i + place);
            s00 = w.fma(t0, s00);
            s01 = w.fma(t1, s01);
            w = DoubleVector.fromArray(SPECIES, w1, i + place);
            s10 = w.fma(t0, s10);
            s11 = w.fma(t1, s11);
            w = DoubleVector.fromArray(SPECIES, w2, i + place);
            s20 = w.fma(t0, s20);
            s21 = w.fma(t1, s21);
            w = DoubleVector.fromArray(SPECIES, w3, i + place);
            s30 = w.fma(t0, s30);
            s31 = w.fma(t1, s31);
        }
        s00.intoArray(parts[k0], at0);
        s01.intoArray(parts[k0], at1);
        s10.intoArray(parts[k1], at0);
        s11.intoArray(parts[k1], at1);
        s20.intoArray(parts[k2], at0);
        s21.intoArray(parts[k2], at1);
        s30.intoArray(parts[k3], at0);
        s31.intoArray(parts[k3], at1);
    }

    @Override
    public void normalize(double[][] values, double[] shifts, double[] largest, double[] totals, int length) {
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Arrays.fill(totals, 0);
        for (int k = 0; k < values.length; k++) {
            raiseLargest(values[k], shifts[k], largest, length);
        }
        for (int k = 0; k < values.length; k++) {
            exponentiate(values[k], shifts[k], largest, totals, length);
        }
        for (int i = 0; i < length; i += LANES) {
            divide(values, totals, i);
        }
    }

    private static void raiseLargest(double[] row, double shift, double[] largest, int length) {
        for (int i = 0; i < length; i += LANES) {
            DoubleVector.fromArray(SPECIES, row, i)
                    .add(shift)
                    .max(DoubleVector.fromArray(SPECIES, largest, i))
                    .intoArray(largest, i);
        }
    }

    /** exp(x) = 2^n exp(r), with n the whole number nearest to x / ln 2. For |r| ≤ 0.35, twelve terms are right to 1e-14. */
    private static void exponentiate(double[] row, double shift, double[] largest, double[] totals, int length) {
        for (int i = 0; i < length; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, row, i)
                    .add(shift)
                    .sub(DoubleVector.fromArray(SPECIES, largest, i))
                    .max(SMALLEST_EXPONENT);
            DoubleVector rounded = x.fma(1 / LN_2, ROUNDER);
            DoubleVector r = rounded.sub(ROUNDER).fma(DoubleVector.broadcast(SPECIES, -LN_2), x);
            DoubleVector power = r.fma(1.0 / 39_916_800, 1.0 / 3_628_800)
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 362_880))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 40_320))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 5040))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 720))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 120))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 24))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0 / 6))
                    .fma(r, DoubleVector.broadcast(SPECIES, 0.5))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1.0))
                    .mul(rounded.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                            .reinterpretAsDoubles());
            power.intoArray(row, i);
            power.add(DoubleVector.fromArray(SPECIES, totals, i)).intoArray(totals, i);
        }
    }

    private static void divide(double[][] values, double[] totals, int i) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, 1.0).div(DoubleVector.fromArray(SPECIES, totals, i));
        for (double[] row : values) {
            DoubleVector.fromArray(SPECIES, row, i).mul(factor).intoArray(row, i);
        }
    }

    /** ln(2^n m) = n ln 2 + 2 artanh s, with m in [√½, √2) and s = (m − 1) / (m + 1). Nine terms are right to 1e-15. */
    @Override
    public void logarithms(double[] values, int length) {
        for (int i = 0; i < length; i += LANES) {
            LongVector bits = DoubleVector.fromArray(SPECIES, values, i)
                    .reinterpretAsLongs()
                    .add(TO_NEAREST_POWER);
            DoubleVector n = bits.lanewise(VectorOperators.LSHR, MANTISSA_BITS)
                    .or(TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 1023);
            DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector r = s.mul(s);
            r.fma(2.0 / 17, 2.0 / 15)
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 13))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 11))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 9))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 7))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 5))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0 / 3))
                    .fma(r, DoubleVector.broadcast(SPECIES, 2.0))
                    .fma(s, n.mul(LN_2))
                    .intoArray(values, i);
        }
    }
}
