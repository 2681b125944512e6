package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;

/**
 * The regression's design. Fitting uses a working basis of the same space, with orthogonal columns of mean square 1
 * that are free of the covariates; {@link #toUser} takes coefficients back to the traits' own units.
 */
final class TraitDesign {
    private final List<String> traits;
    private final List<double[]> traitValues;
    private final int degree;
    private final List<String> terms = new ArrayList<>(List.of("intercept"));
    private final double[][] covariates;
    private final double[][] columns;
    private final DMatrixRMaj fromUser;
    private final DMatrixRMaj toUser;
    private final int[] subjectOf;
    private final int subjects;
    private final int samples;

    TraitDesign(Dataset data, Options options) {
        SampleSheet sheet = data.sheet();
        samples = sheet.samples().size();
        traits = options.get(ClusReg.TRAIT);
        traitValues = traits.stream().map(sheet::numbers).toList();
        degree = options.get(ClusReg.DEGREE);
        traits.forEach(trait ->
                IntStream.rangeClosed(1, degree).forEach(power -> terms.add(power == 1 ? trait : trait + "^" + power)));
        List<String> covariateNames = options.find(ClusReg.COVARIATE).orElse(List.of());
        List<double[]> basis = covariateBasis(data, covariateNames);
        covariates = basis.subList(1, basis.size()).toArray(double[][]::new);
        if (samples <= terms.size() + covariates.length) {
            throw new InputException("There are too few samples: " + samples
                    + " have the values needed, and a line with " + terms.size() + " coefficients"
                    + (covariates.length > 0 ? " and " + covariates.length + " for covariates" : "") + " needs "
                    + (terms.size() + covariates.length + 1)
                    + " or more. Use fewer traits or covariates, or a lower --degree.");
        }
        double[][] user = userColumns();
        IntStream.range(1, user.length).forEach(term -> requireIndependent(basis, user, term, covariateNames));
        basis.subList(1, 1 + covariates.length).clear();
        columns = basis.stream()
                .map(unit -> Arrays.stream(unit)
                        .map(value -> value * Math.sqrt(samples))
                        .toArray())
                .toArray(double[][]::new);
        fromUser = new DMatrixRMaj(size(), size());
        for (int row = 0; row < size(); row++) {
            for (int term = row; term < size(); term++) {
                fromUser.set(row, term, Vectors.dot(columns[row], user[term]) / samples);
            }
        }
        toUser = new DMatrixRMaj(size(), size());
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(size());
        solver.setA(fromUser.copy());
        solver.invert(toUser);
        Optional<Grouping> bySubject = options.find(ClusReg.SUBJECT).map(column -> subjects(data, column));
        subjects = bySubject.map(Grouping::size).orElse(0);
        subjectOf = bySubject
                .map(groups -> IntStream.range(0, samples).map(groups::levelOf).toArray())
                .orElse(new int[0]);
    }

    /** The constant, then the covariates: a number as it is, and text as an indicator for each level. */
    private List<double[]> covariateBasis(Dataset data, List<String> names) {
        var basis = new ArrayList<double[]>();
        Bases.extend(basis, DoubleStream.generate(() -> 1).limit(samples).toArray());
        for (String name : names) {
            Grouping levels = data.groups(name).canonical();
            if (levels.size() < 2) {
                throw new InputException("--covariate " + name + " is constant: every sample has '"
                        + levels.levels().get(0) + "'. Leave it out.");
            }
            if (data.sheet().isNumeric(name)) {
                Bases.extend(basis, data.sheet().numbers(name));
            } else {
                IntStream.range(1, levels.size())
                        .forEach(level -> Bases.extend(
                                basis,
                                IntStream.range(0, samples)
                                        .mapToDouble(sample -> levels.levelOf(sample) == level ? 1 : 0)
                                        .toArray()));
            }
        }
        return basis;
    }

    private double[][] userColumns() {
        List<double[]> rows = IntStream.range(0, samples).mapToObj(this::rowOf).toList();
        return IntStream.range(0, terms.size())
                .mapToObj(term -> rows.stream().mapToDouble(row -> row[term]).toArray())
                .toArray(double[][]::new);
    }

    private void requireIndependent(List<double[]> basis, double[][] user, int term, List<String> covariateNames) {
        int index = (term - 1) / degree;
        String trait = traits.get(index);
        long distinct = Arrays.stream(traitValues.get(index)).distinct().count();
        if (distinct == 1) {
            throw new InputException("The trait '" + trait
                    + "' is constant in these samples, so no gene can follow it. Choose another --trait.");
        }
        if (distinct <= degree) {
            throw new InputException("The trait '" + trait + "' has only " + distinct
                    + " different values, too few for --degree " + degree + ". Lower the degree.");
        }
        if (!Bases.extend(basis, user[term])) {
            List<String> others = Stream.concat(terms.subList(1, term).stream(), covariateNames.stream())
                    .toList();
            throw new InputException("The trait '" + terms.get(term) + "' is collinear with "
                    + (others.isEmpty() ? "the intercept" : String.join(", ", others))
                    + ", so their effects cannot be told apart. Leave one of them out.");
        }
    }

    private static Grouping subjects(Dataset data, String column) {
        Grouping groups = data.groups(column).canonical();
        if (!groups.hasReplicates() || groups.size() < 2) {
            throw new InputException("--subject " + column + ": "
                    + (groups.size() < 2 ? "all arrays come from one subject" : "no subject has more than one array")
                    + ", so the variance between subjects cannot be estimated. Leave the option out.");
        }
        return groups;
    }

    /** The row of the design, in the user's units, for these values of the traits. */
    double[] row(double[] values) {
        return IntStream.range(0, terms.size())
                .mapToDouble(term -> term == 0 ? 1 : Math.pow(values[(term - 1) / degree], (term - 1) % degree + 1))
                .toArray();
    }

    double[] rowOf(int sample) {
        return row(traitValues.stream().mapToDouble(values -> values[sample]).toArray());
    }

    /** The weights that give the change of a line from the least value of the first trait to the greatest. */
    double[] rise() {
        double[] rise = rowAlong(0, range(0).getMax());
        Bases.add(rise, -1, rowAlong(0, range(0).getMin()));
        return rise;
    }

    /** The row at one value of one trait, with the other traits at their means. */
    double[] rowAlong(int trait, double value) {
        return row(IntStream.range(0, traits.size())
                .mapToDouble(other -> other == trait ? value : range(other).getAverage())
                .toArray());
    }

    DoubleSummaryStatistics range(int trait) {
        return Arrays.stream(traitValues.get(trait)).summaryStatistics();
    }

    List<String> traits() {
        return traits;
    }

    int degree() {
        return degree;
    }

    /** The names of the coefficients. */
    List<String> terms() {
        return terms;
    }

    /** p, the number of coefficients. */
    int size() {
        return terms.size();
    }

    int samples() {
        return samples;
    }

    /** The live columns of the working basis. The first is all ones. */
    double[][] columns() {
        return columns;
    }

    /** The live, orthonormal, centred columns of the covariates. */
    double[][] covariates() {
        return covariates;
    }

    /** The number of subjects; 0 without {@code --subject}. */
    int subjects() {
        return subjects;
    }

    int subjectOf(int sample) {
        return subjectOf[sample];
    }

    DMatrixRMaj toUser() {
        return toUser;
    }

    DMatrixRMaj fromUser() {
        return fromUser;
    }
}
