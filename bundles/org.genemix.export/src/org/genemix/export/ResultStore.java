package org.genemix.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.genemix.api.InputException;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.EditedResult;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.report.Report;
import org.genemix.figures.Fonts;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Addition;
import org.genemix.result.Result;
import org.genemix.store.ResultFolder;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultUpdate;
import org.genemix.store.ResultWriter;

/** Keeps a result's folder and its report in step. */
public final class ResultStore {
    private ResultStore() {}

    /** Writes the folder, with a report if one is wanted and can be drawn; returns whether it has one. */
    public static boolean save(
            StoredAnalysis analysis, StagedFolder folder, boolean wantsReport, Consumer<String> warned) {
        Optional<String> obstacle = wantsReport ? Fonts.obstacle() : Optional.empty();
        boolean report = wantsReport && obstacle.isEmpty();
        folder.publish(staging -> {
            ResultWriter.write(analysis.result(), analysis.inputs(), analysis.prepared(), staging);
            if (report) {
                Report.write(new EditedResult(analysis), staging);
            }
        });
        obstacle.ifPresent(warned);
        return report;
    }

    /** Stores an analysis of this result in its folder, wholly or not at all. */
    public static Result add(Path folder, StoredAnalysis analysed, Addition addition) {
        return change(folder, analysed, addition::addTo);
    }

    /** Changes the tables, figures or notes of the stored result, provided that it is still this one. */
    public static Result change(Path path, StoredAnalysis expected, UnaryOperator<Result> change) {
        var reader = new ResultReader(path);
        return reader.isFirstFormat()
                ? changeAndMigrate(reader.folder(), expected, change)
                : changeInPlace(reader.folder(), expected, change);
    }

    /** A copy is migrated and changed, and then takes the folder's place whole, with all that the user has put there. */
    private static Result changeAndMigrate(Path folder, StoredAnalysis expected, UnaryOperator<Result> change) {
        var changed = new AtomicReference<Result>();
        StagedFolder staged = Guard.internal()
                .reserve(
                        folder,
                        new FolderKind(
                                "the result that was opened",
                                own -> new ResultReader(own).isFirstFormat(),
                                own -> path -> true));
        StoredAnalysis migrated = StoredAnalysis.read(folder);
        staged.publish(copy -> {
            Folders.copy(folder, copy);
            ResultWriter.complete(migrated.result(), migrated.prepared(), copy);
            requireSame(folder, migrated.result(), expected.result());
            changed.set(changeInPlace(copy, expected, change));
        });

        return Objects.requireNonNull(changed.get());
    }

    private static void requireSame(Path folder, Result stored, Result expected) {
        if (stored.chosen().logLikelihood() != expected.chosen().logLikelihood()
                || !stored.provenance().options().equals(expected.provenance().options())) {
            throw new InputException(folder
                    + " has been replaced by another result in the meantime, so nothing was changed. Open it again.");
        }
    }

    private static Result changeInPlace(Path folder, StoredAnalysis expected, UnaryOperator<Result> change) {
        return ResultUpdate.apply(
                folder,
                stored -> {
                    requireSame(folder, stored, expected.result());
                    return change.apply(stored);
                },
                (changed, staging) -> {
                    if (Fonts.obstacle().isEmpty()) {
                        if (hasReport(folder)) {
                            Report.write(new EditedResult(expected.with(changed)), staging);
                        } else {
                            Report.writeFigures(changed, staging);
                        }
                    }
                });
    }

    public static boolean hasReport(Path folder) {
        return Files.exists(folder.resolve(Report.FILE));
    }

    /** Copies a result as it is stored now, with all that was added to it, and gives the copy a report. */
    public static void copy(Catalog catalog, Path from, StagedFolder to) {
        to.publish(copy -> {
            Predicate<String> own = ResultFolder.KIND.own().apply(from);
            ResultUpdate.whileUnchanged(from, () -> {
                for (Path file : Folders.leaves(from)) {
                    String name = Folders.relative(from, file);
                    if (own.test(name) && Files.isRegularFile(file)) {
                        Files.createDirectories(copy.resolve(name).getParent());
                        Files.copy(file, copy.resolve(name)).toFile().setWritable(true);
                    }
                }
            });
            if (!hasReport(copy) && Fonts.obstacle().isEmpty()) {
                Report.write(new EditedResult(StoredAnalysis.read(copy)).withAllFigures(catalog), copy);
            }
        });
    }
}
