package org.genemix.analysis.meaning;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Options;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.result.Addition;
import org.genemix.result.Result;

/** The files from which a result gets its meaning.
 *
 * @param names an annotation for its genes
 * @param sets collections of gene sets */
public record Meaning(Optional<Path> names, List<Path> sets, Options options) {
    /** A result with its names and tests, which are stored in one change. */
    public record Found(UnaryOperator<Result> change, Addition tests, Optional<String> named) {}

    /** Without a file that the user gave, names that find no gene are passed over. */
    public Found of(StoredAnalysis stored, Supervisor supervisor) {
        supervisor.report("reading the gene names");
        Optional<Naming> naming;
        try {
            naming = names.map(file -> new Naming(stored.result(), file));
        } catch (InputException unsuited) {
            if (options.isGiven(Enrichment.ANNOTATION)) {
                throw unsuited;
            }
            naming = Optional.empty();
        }
        Optional<Naming> known = naming;
        Result named = known.map(own -> own.applyTo(stored)).orElse(stored.result());
        Addition tests = Enrichment.of(named, sets, options, supervisor);
        return new Found(
                now -> tests.addTo(
                        known.map(own -> own.applyTo(stored.with(now))).orElse(now)),
                tests,
                known.map(Naming::sentence));
    }
}
