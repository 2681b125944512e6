package org.genemix.view;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.experiment.design.Estimability;
import org.genemix.internal.text.Names;
import org.genemix.result.CombinedPart;

/** The experiment behind a result, for someone who was not there. */
public final class ExperimentAccount {
    private ExperimentAccount() {}

    /** Such as "36 samples in 12 groups by strain × time". */
    static String samples(DisplayedData displayed) {
        Dataset data = displayed.data();
        String samples = Names.count(data.matrix().sampleCount(), "sample");
        return displayed.layout().isCombined()
                ? samples + " of " + Names.count(data.groups(CombinedPart.SET).size(), "data set")
                : displayed.family().isCohort()
                        ? "a cohort of " + samples
                        : data.groupColumn().isEmpty()
                                ? samples
                                : samples + " in " + Names.count(data.groups().size(), "group")
                                        + (" by " + String.join(" × ", data.factors()))
                                                .replaceFirst("(?i)^ by groups?$", "");
    }

    public static List<String> of(DisplayedData displayed) {
        Dataset data = displayed.data();
        Design design = data.design();
        var sentences = new ArrayList<String>();
        boolean grouped = data.groupColumn().isPresent()
                && !displayed.family().isCohort()
                && !displayed.layout().isCombined();
        IntSummaryStatistics sizes = IntStream.range(0, data.groups().size())
                .map(group -> data.groups().members(group).length)
                .summaryStatistics();
        sentences.add("The data are from " + samples(displayed)
                + (!grouped
                        ? ""
                        : sizes.getMax() == 1
                                ? ", with no replicates"
                                : ", with " + (sizes.getMin() < sizes.getMax() ? sizes.getMin() + " to " : "")
                                        + sizes.getMax() + " replicates each")
                + ".");
        (grouped ? data.factors() : design.dataSets().stream().toList())
                .forEach(factor -> sentences.add("The levels of " + factor + " are "
                        + Names.list(data.groups(factor).levels()) + "."));
        allowances(displayed).forEach(sentences::add);
        if (grouped || displayed.layout().isCombined()) {
            sentences.add("Changes are measured from " + displayed.layout().referenceName() + ".");
        }
        return sentences;
    }

    /** The subjects, batches and covariates that were allowed for. */
    static Stream<String> allowances(DisplayedData displayed) {
        Design design = displayed.data().design();
        List<String> removed = Estimability.nuisances(design).stream()
                .filter(column -> !design.subject().equals(Optional.of(column)))
                .toList();
        return Stream.concat(
                design
                        .subject()
                        .map(subject -> "Samples of the same " + subject + " were taken to belong together.")
                        .stream(),
                removed.isEmpty()
                        ? Stream.empty()
                        : Stream.of("The effects of " + String.join(" and ", removed) + " were removed."));
    }
}
