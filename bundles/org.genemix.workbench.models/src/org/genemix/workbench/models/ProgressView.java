package org.genemix.workbench.models;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.ui.part.ViewPart;
import org.genemix.core.report.CriterionFigure;
import org.genemix.result.CandidateResult;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Fitting;
import org.genemix.workbench.session.Session;

/** The running fit: what it is doing, and the criterion of each candidate as it comes in. */
public final class ProgressView extends ViewPart {
    private static final int POLL_MILLIS = 300;
    private static final int BAR_STEPS = 1000;

    private Runnable focus = () -> {};
    private List<CandidateResult> drawn = List.of();

    @Override
    public void createPartControl(Composite parent) {
        Fitting fitting = getSite().getService(Session.class).fitting();
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        Composite top = Widgets.grid(parent, 2, Widgets.MARGIN);
        Label status = Widgets.spanning(Widgets.paragraph(top, ""), 2);
        ProgressBar bar = Widgets.stretched(new ProgressBar(top, SWT.SMOOTH));
        bar.setMaximum(BAR_STEPS);
        Button cancel = Widgets.button(top, SWT.PUSH, "Cancel", fitting::cancel);
        FigurePane curve = Widgets.filling(new FigurePane(parent));
        curve.say("While a fit runs, each candidate's criterion appears here.");
        var poll = new Runnable() {
            @Override
            public void run() {
                if (parent.isDisposed()) {
                    return;
                }
                Widgets.say(status, fitting.status());
                bar.setSelection((int) (BAR_STEPS * fitting.share()));
                Widgets.reveal(bar, fitting.isRunning());
                Widgets.reveal(cancel, fitting.isRunning());
                draw(curve, fitting);
                parent.layout(true, true);
                parent.getDisplay().timerExec(fitting.isRunning() ? POLL_MILLIS : -1, this);
            }
        };
        fitting.changed().listen(parent, poll);
        poll.run();
        focus = curve::setFocus;
    }

    private void draw(FigurePane curve, Fitting fitting) {
        List<CandidateResult> candidates = fitting.candidates();
        // A picture that is still being drawn is not overtaken, or none might ever appear.
        if (!candidates.equals(drawn) && !(fitting.isRunning() && curve.canvas().isDrawing())) {
            drawn = candidates;
            CriterionFigure.of(candidates, Optional.empty(), fitting.criterion())
                    .ifPresentOrElse(
                            figure -> curve.show(figure, "The best fit so far of each candidate; smaller is better."),
                            () -> curve.say(""));
        }
    }

    @Override
    public void setFocus() {
        focus.run();
    }
}
