package org.genemix.api.data;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment has beside its groups: whose samples they are, what is allowed for, the order of levels, and how a profile runs.
 * Columns are those of the data's sheet. Immutable; the {@code with} methods copy.
 *
 * @since 1.2
 */
public final class Design {
    /** What makes a design more than groups of independent replicates in batches. Features may be added. */
    public enum Feature {
        SUBJECTS,
        COVARIATES,
        CURVE,
        SHARED_START,
        RESPONSE,
        /** The samples come from several experiments: see {@link #dataSets}. The product gives such data only to a family that handles them. */
        DATA_SETS
    }

    private @Nullable String subject;
    private @Nullable String dataSets;
    private List<String> batches = List.of();
    private List<String> covariates = List.of();
    private Map<String, List<String>> orders = Map.of();
    private @Nullable String reference;
    private int curveSize;
    private double cycle = Double.NaN;
    private List<String> sharedStart = List.of();
    private List<String> response = List.of();

    private Design() {}

    /** Independent samples, with their levels in the sheet's order. */
    public static Design plain() {
        return new Design();
    }

    private Design with(Consumer<Design> change) {
        var copy = new Design();
        copy.subject = subject;
        copy.dataSets = dataSets;
        copy.batches = batches;
        copy.covariates = covariates;
        copy.orders = orders;
        copy.reference = reference;
        copy.curveSize = curveSize;
        copy.cycle = cycle;
        copy.sharedStart = sharedStart;
        copy.response = response;
        change.accept(copy);
        return copy;
    }

    public Design withSubject(String column) {
        return with(copy -> copy.subject = column);
    }

    public Design withDataSets(String column) {
        return with(copy -> copy.dataSets = column);
    }

    public Design withBatches(List<String> columns) {
        return with(copy -> copy.batches = List.copyOf(columns));
    }

    public Design withCovariates(List<String> columns) {
        return with(copy -> copy.covariates = List.copyOf(columns));
    }

    /** A copy in which this column's levels stand in this order, and any others after them. */
    public Design withOrder(String column, List<String> levels) {
        var grown = new TreeMap<>(orders);
        grown.put(column, List.copyOf(levels));
        return with(copy -> copy.orders = Collections.unmodifiableMap(grown));
    }

    public Design withReference(String group) {
        return with(copy -> copy.reference = group);
    }

    public Design withCurve(int size) {
        return with(copy -> copy.curveSize = size);
    }

    public Design withCycle(double period) {
        return with(copy -> copy.cycle = period);
    }

    public Design withSharedStart(List<String> factors) {
        return with(copy -> copy.sharedStart = List.copyOf(factors));
    }

    public Design withResponse(List<String> factors) {
        return with(copy -> copy.response = List.copyOf(factors));
    }

    /** The column that says whose each sample is. Samples of one subject are not independent. */
    public Optional<String> subject() {
        return Optional.ofNullable(subject);
    }

    /**
     * Of experiments that were combined, the column that says which each sample is from. Values compare only within one, and a gene's fit
     * in each is among its {@link GeneFit#parts}.
     */
    public Optional<String> dataSets() {
        return Optional.ofNullable(dataSets);
    }

    public List<String> batches() {
        return batches;
    }

    /** Columns of numbers, which act as straight lines, or of words, which act as batches do. */
    public List<String> covariates() {
        return covariates;
    }

    /** The levels of each column that has an order of its own. {@link Dataset#groups} follows these. */
    public Map<String, List<String>> orders() {
        return orders;
    }

    /** The group that changes are measured from, where a control, a number or the user fixes it. */
    public Optional<String> reference() {
        return Optional.ofNullable(reference);
    }

    /** How many parameters a profile has as a curve over the time; 0 if each time has a mean of its own. */
    public int curveSize() {
        return curveSize;
    }

    /** The period of a rhythm, in the unit of the time. A curve is then a sum of harmonics, and otherwise a natural spline. */
    public OptionalDouble cycle() {
        return Double.isNaN(cycle) ? OptionalDouble.empty() : OptionalDouble.of(cycle);
    }

    /** The factors whose levels are all the same at the first time. */
    public List<String> sharedStart() {
        return sharedStart;
    }

    /** The factors that make the arms, if a profile is each arm less the first. */
    public List<String> response() {
        return response;
    }

    /** None in a plain design. */
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.allOf(Feature.class);
        features.removeIf(feature -> switch (feature) {
            case SUBJECTS -> subject == null;
            case COVARIATES -> covariates.isEmpty();
            case CURVE -> curveSize == 0;
            case SHARED_START -> sharedStart.isEmpty();
            case RESPONSE -> response.isEmpty();
            case DATA_SETS -> dataSets == null;
        });
        return features;
    }
}
