package org.genemix.experiment.prepare;

import java.util.ArrayList;
import java.util.List;
import org.genemix.api.output.Table;
import org.genemix.result.Provenance;
import org.genemix.result.Warning;

/** What preparation did, and what the user should know of it. */
final class Journal {
    private final List<Provenance.Step> steps = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();

    void step(String name, String description, int removed, int genes, int samples) {
        steps.add(new Provenance.Step(name, description + ".", removed, genes, samples));
    }

    void warn(String warning) {
        warn(Warning.of(warning));
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    void add(Table table) {
        tables.add(table);
    }

    List<Provenance.Step> steps() {
        return List.copyOf(steps);
    }

    List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    List<Table> tables() {
        return List.copyOf(tables);
    }
}
