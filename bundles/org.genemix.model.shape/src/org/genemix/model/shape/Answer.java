package org.genemix.model.shape;

import java.util.Arrays;
import java.util.Map;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.SetAside;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Parameters;

/**
 * What one search says of the genes.
 *
 * @param roles which of its components are clusters
 */
record Answer(Mixture.Fitted fitted, ReportedComponents roles) {
    /** For each gene: a row for each cluster, then one for the scattered, and one for the flat. */
    double[][] probabilities(Profiles genes, boolean byTest) {
        double[][] rows = roles.probabilities(genes, fitted.fit().memberships());
        double[] flat = rows[rows.length - 1];
        for (int gene = 0; gene < flat.length && byTest; gene++) {
            if (genes.genes.get(gene).isSignificant) {
                // It changes, and fits no cluster any better for that.
                rows[rows.length - 2][gene] += flat[gene];
                flat[gene] = 0;
            }
        }
        return rows;
    }

    static Memberships memberships(double[][] rows) {
        int clusters = rows.length - ShapeComponents.BACKGROUNDS;
        return Memberships.ofWeights(
                Arrays.copyOf(rows, clusters),
                Map.of(SetAside.SCATTERED, rows[clusters], SetAside.FLAT, rows[clusters + 1]));
    }

    static Answer restore(Parameters parameters, Dataset data, Mixture mixture) {
        StoredShapes stored = StoredShapes.read(parameters, data);
        return new Answer(mixture.run(stored.shapes(), FitContext.standalone().withMaxIterations(0)), stored.roles());
    }

    Parameters parameters(Dataset data) {
        return new StoredShapes(fitted.shapes(), roles).write(data);
    }
}
