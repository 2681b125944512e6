package org.genemix.model.power;

import java.util.List;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** The family on one pilot. */
final class PowerProblem implements Problem {
    /** The smooth and the null distribution are learnt across genes. */
    private static final int LEAST_GENES = 20;

    private final Dataset data;
    private final Options options;
    private final Pilot pilot;
    private final Question question;

    PowerProblem(Dataset data, Options options) {
        this.data = data;
        this.options = options;
        pilot = Pilot.of(data, options);
        if (pilot.genes() < LEAST_GENES) {
            throw new InputException("The noise is learnt across genes, and " + pilot.genes()
                    + " are too few. Give at least " + LEAST_GENES + ", and better all that were measured.");
        }
        if (pilot.replicates() == 2 && options.get(ReplicatePower.SD).equals("sample")) {
            throw new InputException(
                    "--sd sample needs four arrays in each group: with two, every null score is 0 or ±1.41 whatever the data. Use --sd loess or offset.");
        }
        question = Question.of(options, pilot.genes());
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(options.get(ReplicatePower.SD)));
    }

    @Override
    public List<String> warnings() {
        return pilot.warning().stream().toList();
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        var scores = new Scores(pilot, options.get(ReplicatePower.SD), context.supervisor());
        var fitting = new NullFitting(scores.nullScores());
        List<Fit> fits = options.find(ReplicatePower.NULL_COMPONENTS)
                .map(count -> List.of(fitting.best(count, context)
                        .orElseThrow(() -> new InputException(
                                "--null-components " + count + ": every fit collapsed on a few scores. Use fewer."))))
                .orElseGet(() -> fitting.untilWorse(context));
        return new PowerFit(
                this,
                candidate,
                scores,
                fitting.chosen(fits, context.criterion()),
                fits,
                context.withSupervisor(FitContext.standalone().supervisor()));
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        FitContext context = FitContext.standalone();
        var scores = new Scores(pilot, options.get(ReplicatePower.SD), context.supervisor());
        Fit stored = new NullFitting(scores.nullScores())
                .restore(NullFitting.candidate(NormalMixture.of(parameters).size()), parameters);
        return new PowerFit(this, candidate, scores, stored, List.of(stored), context);
    }

    Dataset data() {
        return data;
    }

    Pilot pilot() {
        return pilot;
    }

    Question question() {
        return question;
    }

    boolean extrapolates() {
        return options.get(ReplicatePower.EXTRAPOLATE);
    }
}
