package org.genemix.workbench.session;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.genemix.api.ClusteringModel;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.core.advice.Inspection;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Signal;

/** The family that the user chose for the open data, and what they entered for each family over its own suggestions. */
public final class ModelChoice {
    private final Signal changed;
    private final Map<String, Entries> core = new HashMap<>();
    private final Map<String, Entries> family = new HashMap<>();
    private final Set<String> declined = new HashSet<>();
    private final Set<String> restored = new HashSet<>();
    private String chosen = "";

    ModelChoice(Signal changed) {
        this.changed = changed;
    }

    public void choose(String model) {
        chosen = model;
        changed.fire();
    }

    public void enter(String model, Entries ofCore, Entries ofFamily) {
        core.merge(model, ofCore, Entries::plus);
        family.merge(model, ofFamily, Entries::plus);
        changed.fire();
    }

    /** Chooses a family with exactly these options, and with no advice on the data. */
    void restore(String model, Entries ofCore, Entries ofFamily) {
        restored.add(model);
        declined.add(model);
        chosen = model;
        enter(model, ofCore, ofFamily);
    }

    /** Whether to add the steps of preparation that the family asks for. */
    public void acceptSteps(String model, boolean accepted) {
        if (accepted) {
            declined.remove(model);
        } else {
            declined.add(model);
        }
        changed.fire();
    }

    /** Until the user chooses: that of Find Clusters or else, of the families that suit, the one that asks for the least. */
    Optional<FitPlan> plan(Catalog catalog, DataFiles files, Experiment.Prepared prepared) {
        return prepared.advice().stream()
                .filter(advice -> catalog.hasModel(advice.model()))
                .min(Comparator.<Inspection.Advice, Boolean>comparing(
                                advice -> !advice.model().equals(chosen))
                        .thenComparing(advice -> prepared.recipe()
                                .filter(recipe -> recipe.plan().model().id().equals(advice.model()))
                                .isEmpty())
                        .thenComparing(advice -> advice.obstacle().isPresent())
                        .thenComparing(
                                advice -> catalog.model(advice.model()).value().expectedScale(Options.defaults())
                                        != ValueScale.LOGGED)
                        .thenComparingInt(advice -> Entries.of(
                                        advice.family(),
                                        catalog.model(advice.model()).value().options())
                                .given()
                                .size()))
                .map(advice -> plan(catalog.model(advice.model()), files, advice));
    }

    private FitPlan plan(Installed<ClusteringModel> model, DataFiles files, Inspection.Advice advice) {
        Entries own = Entries.of(advice.family(), model.value().options());
        Entries design = Entries.of(advice.core(), DataOptions.design());
        Entries steps = Entries.of(
                advice.core(),
                DataOptions.settings().stream()
                        .filter(step -> files.entries().text(step).isEmpty())
                        .toList());
        Entries data = files.entries();
        if (!own.given().isEmpty() || !design.given().isEmpty()) {
            // The family has said which columns it wants. Two of the steps need the groups all the same.
            boolean grouped = !(data.text(DataOptions.FDR) + data.text(DataOptions.REMOVE_BATCH)).isEmpty();
            data = data.with(DataOptions.TIME, "")
                    .with(DataOptions.GROUP, grouped ? data.text(DataOptions.GROUP) : "")
                    .plus(design);
        }
        boolean accepted = !declined.contains(model.id());
        if (!accepted && restored.contains(model.id())) {
            data = files.entries();
        }
        Entries all = data.plus(accepted ? steps : Entries.none())
                .plus(Entries.of(advice.core(), SearchOptions.all()))
                .plus(core.getOrDefault(model.id(), Entries.none()));
        return new FitPlan(
                model,
                new DataFiles(files.matrix(), all),
                own.plus(family.getOrDefault(model.id(), Entries.none())),
                steps,
                accepted,
                advice.obstacle(),
                Optional.empty());
    }
}
