package org.genemix.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.genemix.api.InputException;
import org.genemix.figures.Report;
import org.genemix.io.result.ResultReader;
import org.genemix.io.result.ResultUpdate;
import org.genemix.io.result.ResultWriter;
import org.genemix.io.result.StagedFolder;
import org.genemix.result.Addition;
import org.genemix.result.Inputs;
import org.genemix.result.Result;

/** Keeps a result's folder and its report in step. */
public final class ResultStore {
    private ResultStore() {}

    /** Writes the folder, with a report if one is wanted and can be drawn; returns whether it has one. */
    public static boolean save(
            Result result, Inputs inputs, StagedFolder folder, boolean wantsReport, Consumer<String> warned) {
        Optional<String> obstacle = wantsReport ? Report.obstacle() : Optional.empty();
        boolean report = wantsReport && obstacle.isEmpty();
        folder.publish(staging -> {
            ResultWriter.write(result, inputs, staging);
            if (report) {
                Report.write(result, staging);
            }
        });
        obstacle.ifPresent(warned);
        return report;
    }

    /** Stores an analysis of this result in its folder, which opens whole wherever the process is killed. */
    public static Result add(Path folder, Result analysed, Addition addition) {
        return change(folder, analysed, addition::addTo);
    }

    /** Changes the tables, figures or notes of the stored result, provided that it is still this one. */
    public static Result change(Path path, Result expected, UnaryOperator<Result> change) {
        Path folder = new ResultReader(path).folder();
        return ResultUpdate.apply(
                folder,
                stored -> {
                    if (stored.chosen().logLikelihood() != expected.chosen().logLikelihood()
                            || !stored.provenance()
                                    .options()
                                    .equals(expected.provenance().options())) {
                        throw new InputException(
                                folder
                                        + " has been replaced by another result in the meantime, so nothing was changed. Open it again.");
                    }
                    return change.apply(stored);
                },
                (changed, staging) -> {
                    if (Report.obstacle().isEmpty()) {
                        if (hasReport(folder)) {
                            Report.write(changed, staging);
                        } else {
                            Report.writeFigures(changed, staging);
                        }
                    }
                });
    }

    public static boolean hasReport(Path folder) {
        return Files.exists(folder.resolve(Report.FILE));
    }
}
