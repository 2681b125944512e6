package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;

/**
 * Moves the shapes over the whole numbers to where the ordered likelihood is highest, as the paper's Appendix D does.
 * Each neighbour on the grid is judged with its weights fitted anew over the structures that the present fit uses.
 */
final class ShapeRefinement {
    /** The first step is this share of a shape, and steps are halved down to 1. */
    private static final double FIRST_STEP = 0.125;

    private static final double TOLERANCE = 0.02;

    private final Genes genes;
    private final Structures structures;
    private final Solution solution;
    private final Supervisor supervisor;
    private final Map<Shapes, Double> heights = new HashMap<>();

    ShapeRefinement(Genes genes, Structures structures, Solution solution, Supervisor supervisor) {
        this.genes = genes;
        this.structures = structures;
        this.solution = solution;
        this.supervisor = supervisor;
    }

    Shapes from(Shapes start) {
        Shapes best = start;
        for (double share = FIRST_STEP; ; ) {
            double step = genes.areCounts() ? 0 : Math.max(1, Math.rint(share * best.alpha()));
            double step0 = Math.max(1, Math.rint(share * best.alpha0()));
            Shapes centre = best;
            best = Stream.of(0, -1, 1)
                    .flatMap(sign -> Stream.of(
                            new Shapes(centre.alpha() + sign * step, centre.alpha0(), centre.nu0()),
                            new Shapes(centre.alpha(), centre.alpha0() + sign * step0, centre.nu0())))
                    .filter(shapes -> Math.min(shapes.alpha(), shapes.alpha0()) >= 1
                            && Math.max(shapes.alpha(), shapes.alpha0()) <= Shapes.LARGEST)
                    .max(Comparator.comparingDouble(shapes -> heights.computeIfAbsent(shapes, this::logLikelihood)))
                    .orElseThrow();
            if (best.equals(centre) && Math.max(step, step0) == 1) {
                return best;
            }
            share = best.equals(centre) ? share / 2 : share;
        }
    }

    private double logLikelihood(Shapes shapes) {
        supervisor.report(
                String.format(Locale.ROOT, "trying the shapes %.0f and %.0f", shapes.alpha(), shapes.alpha0()));
        int[] references = Arrays.stream(
                        Posteriors.fitted(solution, genes.count()).memberships().labels())
                .map(k -> solution.columns().get(k).structure)
                .toArray();
        var densities = new Densities(
                new Blocks(genes.conjugates(shapes), supervisor), structures, references, TOLERANCE, supervisor);
        List<Column> columns = supervisor.map(solution.columns(), column -> densities.column(column.structure));
        var solver = new WeightSolver(
                columns,
                solution.weights().stream().mapToDouble(Double::doubleValue).toArray(),
                genes.count(),
                supervisor);
        solver.solve(TOLERANCE);
        return densities.logConstant() + solver.logLikelihood();
    }
}
