package org.genemix.model.gammaranking;

import java.util.Locale;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** The paper's model, in which all genes share their shapes. */
record SharedShapes(Genes genes, Shapes shapes, Diagnostics diagnostics, int parameterCount)
        implements ReplicateSpread {
    @Override
    public Conjugates conjugates() {
        return genes.conjugates(shapes);
    }

    @Override
    public Parameters addTo(Parameters parameters) {
        return (genes.areCounts() ? parameters : parameters.with("alpha", shapes.alpha()))
                .with("alpha0", shapes.alpha0())
                .with("nu0", shapes.nu0());
    }

    @Override
    public Findings addTo(Findings findings) {
        return diagnostics.addTo(
                genes.areCounts()
                        ? findings
                        : findings.withDetail(String.format(
                                Locale.ROOT,
                                "Replicates vary by %.1f%% (alpha = %.0f).",
                                100 / Math.sqrt(shapes.alpha()),
                                shapes.alpha())),
                shapes);
    }
}
