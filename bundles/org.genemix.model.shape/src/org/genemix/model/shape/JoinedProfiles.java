package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.GeneFit;

/** Profiles over several experiments: the gene's in each in turn, weighted by how surely and reliably it changes there. It is flat only if it is flat in all. */
final class JoinedProfiles {
    /** Empty for an experiment in which nothing shows the noise. */
    private final List<Optional<Signal>> signals;

    private final double flatShare;

    /** @param flat ln P(flat in this experiment)
     * @param prior the same before its values are seen */
    private record Part(int firstAxis, Profile profile, double flat, double prior) {
        int degrees() {
            return profile.dimension + 1;
        }
    }

    JoinedProfiles(List<GeneFit> all) {
        signals = IntStream.range(0, all.get(0).parts().size())
                .mapToObj(part -> Optional.of(all.stream()
                                .flatMap(gene -> gene.parts().get(part).stream())
                                .filter(fit -> fit.statistic() > 0)
                                .toList())
                        .filter(tests -> !tests.isEmpty())
                        .map(Signal::new))
                .toList();
        flatShare = all.stream()
                .map(this::parts)
                .filter(parts -> !parts.isEmpty())
                .mapToDouble(parts -> Math.exp(total(parts, Part::flat)))
                .average()
                .orElse(0);
    }

    double flatShare() {
        return flatShare;
    }

    private List<Part> parts(GeneFit gene) {
        var parts = new ArrayList<Part>();
        int first = 0;
        for (int at = 0; at < signals.size(); at++) {
            Optional<Signal> signal = signals.get(at);
            int firstAxis = first;
            double prior = Math.log(0.98 * signal.map(Signal::flatShare).orElse(0.0) + 0.01);
            gene.parts()
                    .get(at)
                    .filter(fit -> signal.isEmpty() || fit.statistic() > 0)
                    .map(fit -> signal.map(own -> Profile.of(fit, own.of(fit)))
                            .orElseGet(() -> Profile.untested(
                                    fit.profile(), fit.precisions(), fit.axes().holdLevel(), fit.degrees())))
                    .ifPresent(profile -> parts.add(
                            new Part(firstAxis, profile, logOfOdds(profile.flatOdds + logOdds(prior)), prior)));
            first += gene.axes().parts().get(at).count();
        }
        return parts;
    }

    /** ln(p / (1 − p)), from ln p. */
    private static double logOdds(double log) {
        return log - Math.log(-Math.expm1(log));
    }

    /** And back. */
    private static double logOfOdds(double odds) {
        return Math.min(odds, 0) - Math.log1p(Math.exp(-Math.abs(odds)));
    }

    private static double total(List<Part> parts, ToDoubleFunction<Part> log) {
        return Math.min(-1e-300, parts.stream().mapToDouble(log).sum());
    }

    Profile of(GeneFit gene) {
        List<Part> parts = parts(gene);
        double allFlat = total(parts, Part::flat);
        double[] values = new double[gene.axes().count()];
        double[] metric = new double[values.length];
        double degrees = 0;
        double reliability = 0;
        double weights = 0;
        for (Part part : parts) {
            Profile own = part.profile();
            // a = P(it changes here | it changes somewhere), and the weight is (aλ)² d.
            double active = Math.expm1(part.flat()) / Math.expm1(allFlat);
            double weight = Math.pow(active * own.reliability, 2) * part.degrees() + 1e-12;
            for (int axis = 0; axis < own.values.length; axis++) {
                values[part.firstAxis() + axis] = own.values[axis] / Math.sqrt(own.values.length);
                metric[part.firstAxis() + axis] = weight * own.metric[axis] * own.values.length;
            }
            degrees += active * part.degrees();
            reliability += weight * own.reliability;
            weights += weight;
        }
        boolean untested = parts.stream().anyMatch(part -> part.profile().reliability == 1);
        Signal.Evidence evidence = untested || gene.q() <= Signal.SIGNIFICANT_Q
                ? Signal.Evidence.SIGNIFICANT
                : gene.q() <= Signal.DOUBTFUL_Q ? Signal.Evidence.SOME : Signal.Evidence.NONE;
        return Profile.joined(
                gene,
                values,
                metric,
                (int) Math.max(1, Math.round(degrees - 1)),
                reliability / weights,
                new Signal.Verdict(
                        Math.max(Profiles.NEVER_FLAT, logOdds(allFlat) - logOdds(total(parts, Part::prior))),
                        1,
                        evidence));
    }
}
