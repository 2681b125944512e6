package org.genemix.core.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Recipe;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.Words;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.experiment.sheet.DesignAccount;
import org.genemix.experiment.sheet.DesignChoice;
import org.genemix.internal.text.Names;
import org.genemix.result.CombinedPart;
import org.genemix.result.Inputs;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Decides what {@code genemix cluster} runs: it reads the sheet, asks every family for its recipe, and takes the best. */
public final class ClusterPlanner {
    private final Catalog catalog;
    private final LoadedFiles loaded;
    private final Set<Option<?>> declined;
    private final Supervisor supervisor;
    private final Set<Warning> passedOver = new LinkedHashSet<>();

    /** @param declined the options that must not be added. Without {@code --group}, the sheet is not read at all */
    public ClusterPlanner(Catalog catalog, LoadedFiles loaded, Set<Option<?>> declined, Supervisor supervisor) {
        this.catalog = catalog;
        this.loaded = loaded;
        this.declined = declined;
        this.supervisor = supervisor;
    }

    public DesignChoice design(Options core) {
        return new DesignChoice(loaded.inputs(), loaded.inform(core), declined, supervisor);
    }

    /**
     * The plan, in which any option that the user gave stands.
     *
     * @param texts what the user gave to options that some family has, by name; only a family that has them all is asked. Where the
     *     core has one too, and no such family offers itself, it is the core's
     * @throws InputException if no family has a recipe
     */
    public Plan plan(Options core, Map<String, String> texts) {
        List<Option<?>> shared = CoreOptions.yielding().stream()
                .filter(option -> texts.containsKey(option.name()))
                .toList();
        if (shared.isEmpty()) {
            return plan(core, design(core), texts);
        }
        var own = new LinkedHashMap<>(texts);
        shared.forEach(option -> own.remove(option.name()));
        Options all;
        DesignChoice design;
        try {
            all = parsed(core, shared, texts);
            design = design(all);
        } catch (InputException notTheCores) {
            DesignChoice without = design(core);
            return plan(core, without, best(core, without, texts).orElseThrow(() -> notTheCores));
        }
        return best(core, design, texts).isPresent() ? plan(core, design(core), texts) : plan(all, design, own);
    }

    /** For experiments that stand side by side, of which each has had its own preparation. A cohort among them has no profiles, so then all count as cohorts. */
    public Plan combining(Options core, Map<String, String> texts) {
        Inputs inputs = loaded.inputs();
        boolean isCohort = inputs.parts().stream().anyMatch(CombinedPart::isCohort);
        Dataset plain = Dataset.of(inputs.matrix(), inputs.sheet())
                .withScale(ValueScale.LOGGED)
                .withDesign(Design.plain().withDataSets(CombinedPart.SET));
        Dataset data = isCohort ? plain : plain.groupedBy(CombinedPart.GROUP);
        Offer offer = offers(core, data, texts)
                .filter(own -> own.recipe().isForCohort() == isCohort
                        && own.unhandled(data.design()).isEmpty())
                .max(Comparator.comparing(own -> own.recipe().grade()))
                .orElseThrow(() -> new InputException("No installed model offers to combine these experiments"
                        + (texts.isEmpty() ? "" : " with " + Names.commandLine(Remedy.words(texts)))
                        + (isCohort ? ". Cohorts need a hundred genes that vary in all of them." : ".")));
        Options options = Words.filled(core, offer.core(), SearchOptions.all()).with(DataOptions.VALUES, "logs");
        return Plan.of(new Request(
                offer.model(),
                isCohort ? options : options.with(DataOptions.GROUP, CombinedPart.GROUP),
                offer.family()));
    }

    private Stream<Offer> offers(Options core, Dataset data, Map<String, String> texts) {
        return core.find(CoreOptions.MODEL).map(id -> List.of(catalog.model(id))).orElse(catalog.models()).stream()
                .filter(model -> model.value().options().stream()
                        .map(Option::name)
                        .toList()
                        .containsAll(texts.keySet()))
                .flatMap(model -> offer(
                        model,
                        data,
                        parsed(Options.defaults(), model.value().options(), texts),
                        core.isGiven(CoreOptions.MODEL) || !texts.isEmpty())
                        .stream());
    }

    /** A plugin that was not asked for by name cannot stop the plan. */
    private Optional<Offer> offer(Installed<ClusteringModel> model, Dataset data, Options given, boolean isWanted) {
        try {
            Optional<Offer> offer = Offer.of(model, data, given);
            offer.filter(any -> model.isPlugin()).ifPresent(own -> own.takesAdjustedValues(data.scale()));
            return offer;
        } catch (PluginFault | InputException fault) {
            if (isWanted || !model.isPlugin()) {
                throw fault;
            }
            passedOver.add(Warning.of("A plugin's model was passed over. "
                    + (fault instanceof PluginFault ? "" : model.credit() + " gave a recipe that cannot be used: ")
                    + fault.getMessage()));
            return Optional.empty();
        }
    }

    private static Options parsed(Options options, List<Option<?>> declared, Map<String, String> texts) {
        Options all = options;
        for (Option<?> option : declared) {
            String text = texts.get(option.name());
            all = text == null ? all : all.with(option, text);
        }
        return all;
    }

    /** Under a design that is already chosen. */
    public Plan plan(Options core, DesignChoice design, Map<String, String> texts) {
        return plan(core, design, best(core, design, texts).orElseThrow(() -> noRecipe(core, design.data(), texts)));
    }

    /** By grade, among those that would not misread the design, and that suit the options. A cohort prefers a recipe for one, which any other design takes last. Of equals, the product's own, then one that allows for all of it itself, and then the first by id. */
    private Optional<Offer> best(Options core, DesignChoice design, Map<String, String> texts) {
        Dataset data = design.data();
        return offers(core, data, texts)
                .max(Comparator.<Offer, Boolean>comparing(
                                offer -> design.isCohort() || !offer.recipe().isForCohort())
                        .thenComparing(offer -> !offer.misreads(data))
                        .thenComparing(offer -> offer.suits(core, data.scale()))
                        .thenComparing(offer -> offer.recipe().grade() == Recipe.Grade.SPECIALISED)
                        .thenComparing(offer -> offer.recipe().isForCohort())
                        .thenComparing(offer -> offer.recipe().grade())
                        .thenComparing(offer -> !offer.model().isPlugin())
                        .thenComparing(offer -> offer.unhandled(data.design()).isEmpty()));
    }

    private Plan plan(Options core, DesignChoice first, Offer offer) {
        boolean usesGroups = offer.recipe().usesGroups();
        boolean keepsEffects = usesGroups
                && !Estimability.nuisances(first.data().design()).isEmpty()
                && !offer.takesAdjustedValues(first.kind().scale());
        DesignChoice design = keepsEffects
                ? new ClusterPlanner(catalog, loaded, withoutEffects(offer, first), supervisor).design(core)
                : first;
        Dataset data = design.data();
        List<Option<?>> addable = CoreOptions.recorded().stream()
                .filter(option -> !declined.contains(option))
                .toList();
        // A model that finds shapes of any size heeds a least fold change only through the genes that it is given.
        Options selection = core.isGiven(DataOptions.MIN_FOLD_CHANGE)
                        && offer.model().call(offer.model().value()::searchesClusters)
                ? Options.defaults().with(DataOptions.FDR, "0.05")
                : Options.defaults();
        Options options = UsualSteps.added(
                Words.filled(
                        Words.filled(usesGroups ? design.options() : core, offer.core(), addable), selection, addable),
                data,
                design.kind(),
                offer.recipe(),
                addable);
        var account = new DesignAccount(design);
        return new Plan(
                new Request(offer.model(), options, offer.family()),
                explanation(
                        core,
                        options,
                        design,
                        offer,
                        keepsEffects ? Estimability.nuisances(first.data().design()) : List.of()),
                account.table().filter(any -> usesGroups),
                Stream.of(
                                passedOver.stream(),
                                design.doubts().stream().filter(any -> usesGroups),
                                !usesGroups || offer.recipe().isForCohort() || core.isGiven(CoreOptions.MODEL)
                                        ? Stream.<Warning>empty()
                                        : ModuleProbe.of(catalog, design, supervisor).stream())
                        .flatMap(Function.identity())
                        .toList());
    }

    /** @param kept the columns whose effects cannot be allowed for */
    private List<String> explanation(
            Options core, Options options, DesignChoice design, Offer offer, List<String> kept) {
        boolean usesGroups = offer.recipe().usesGroups();
        Dataset data = design.data();
        var explanation = new ArrayList<>(List.of("The values were taken for "
                + design.kind().words()
                + (core.isGiven(DataOptions.VALUES) ? ", as you said." : " (if they are not, say so with --values).")));
        if (usesGroups) {
            explanation.addAll(new DesignAccount(design)
                    .sentences(loaded.proposal().map(SampleSheet::columns).orElse(List.of())));
        }
        if (options.isGiven(DesignOptions.NOISE) && !core.isGiven(DesignOptions.NOISE)) {
            explanation.add(
                    "There are no replicates, so it is assumed that most genes do not change, and that those which vary least show the noise. One gene can then seldom be shown to change, and the clusters are the better evidence (if your table holds only genes that change, add --noise replicates).");
        }
        if (options.isGiven(DataOptions.ABSENT) && !core.isGiven(DataOptions.ABSENT)) {
            explanation.add(
                    "Cells are missing mostly at low levels, so a gene that is seen in every replicate of one group and in none of another is taken to be below the limit of detection there (if not, add --absent missing).");
        }
        explanation.add(
                offer.recipe().purpose() + " The model is " + offer.model().id()
                        + (offer.model().isPlugin()
                                ? ", from the plugin " + offer.model().bundle() + " "
                                        + offer.model().version()
                                : "")
                        + ".");
        if (!kept.isEmpty()) {
            explanation.add("It takes raw counts, from which no effect can be subtracted, and so counts those of "
                    + Names.list(kept) + " as noise.");
        } else if (usesGroups
                && offer.unhandled(data.design()).stream()
                        .anyMatch(Set.of(Design.Feature.SUBJECTS, Design.Feature.COVARIATES)::contains)) {
            explanation.add(
                    "The tests allow for the whole design. The model itself knows no subjects or covariates, so it gets the values with their effects subtracted.");
        }
        return explanation;
    }

    private Set<Option<?>> withoutEffects(Offer offer, DesignChoice design) {
        var more = new HashSet<>(declined);
        more.add(DataOptions.REMOVE_BATCH);
        Map.of(Design.Feature.SUBJECTS, DesignOptions.SUBJECT, Design.Feature.COVARIATES, DesignOptions.COVARIATE)
                .forEach((feature, option) -> {
                    if (offer.unhandled(design.data().design()).contains(feature)
                            || !design.data().design().features().contains(feature)) {
                        more.add(option);
                    }
                });
        return more;
    }

    private static InputException noRecipe(Options core, Dataset data, Map<String, String> texts) {
        return new InputException(
                data.groups().size() < 2
                        ? "All samples are in one group, so no gene has a profile to cluster. Name a column that tells samples apart, with --group."
                        : core.find(CoreOptions.MODEL)
                                        .map(id -> "The model " + id + " does not offer")
                                        .orElse("No installed model offers")
                                + " to cluster " + Names.count(data.groups().size(), "group")
                                + (data.groups().hasReplicates() ? "" : " with no replicates")
                                + (texts.isEmpty() ? "" : " with " + Names.commandLine(Remedy.words(texts)))
                                + ". 'genemix inspect' says which models suit the data, and 'genemix fit' runs any of them.");
    }

    /** The options with the usual steps for samples that are only to be compared with each other. */
    public static Options forCohort(LoadedFiles loaded, Options given) {
        Options core = loaded.inform(given);
        Dataset data = Preparation.chosenSamples(loaded.inputs(), core);
        return UsualSteps.added(
                core,
                data,
                ValueKind.of(data.matrix(), core),
                Recipe.of(Recipe.Grade.GOOD, "").forCohort(),
                CoreOptions.recorded());
    }
}
