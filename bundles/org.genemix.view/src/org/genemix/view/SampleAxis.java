package org.genemix.view;

import java.util.Arrays;
import java.util.List;
import org.genemix.internal.text.Decimals;

/**
 * Where each sample is drawn in a plot of one gene.
 *
 * @param categories the names at 0, 1, 2 and so on; none if the axis is to scale
 * @param series for each sample, the name of its series; empty if there is only one
 */
public record SampleAxis(String label, List<String> categories, List<Double> places, List<String> series) {
    public static SampleAxis of(DisplayedData data) {
        GroupLayout layout = data.layout();
        List<Double> places = Arrays.stream(layout.samplePlaces()).boxed().toList();
        List<Double> steps = places.stream().distinct().sorted().toList();
        return layout.axis().categories().isEmpty() && layout.isCrowded()
                ? new SampleAxis(
                        layout.axis().label(),
                        steps.stream().map(Decimals::brief).toList(),
                        places.stream()
                                .map(place -> (double) steps.indexOf(place))
                                .toList(),
                        layout.seriesOfSamples())
                : new SampleAxis(layout.axis().label(), layout.axis().categories(), places, layout.seriesOfSamples());
    }
}
