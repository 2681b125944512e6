package org.genemix.analysis.meaning;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.genemix.core.stored.EditedResult;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.io.names.Annotation;
import org.genemix.io.names.GeneTables;
import org.genemix.io.names.IdKind;
import org.genemix.io.text.FileSource;
import org.genemix.result.Notes;
import org.genemix.result.Result;

/** Gives the genes of a finished result their symbols and descriptions. They keep their identifiers. */
public final class Naming {
    public static final String NAME = "names";

    private final Annotation annotation;
    private final String file;

    /** @throws InputException if the file names none of them */
    public Naming(Result result, Path file) {
        annotation =
                FileSource.read(file, Optional.empty(), new GeneTables(new GeneMatcher(result.names()))::annotation);
        this.file = String.valueOf(file.getFileName());
    }

    public String sentence() {
        List<GeneName> genes = annotation.genes();
        return String.format(
                Locale.ROOT,
                "%,d of the %s, which go by %s, were found in %s%s.",
                annotation.matches().size(),
                Names.count(genes.size(), "gene"),
                IdKind.of(genes.stream().map(GeneName::id).toList()).words(),
                file,
                GeneMatcher.bySynonym(annotation.matches()));
    }

    public Result applyTo(StoredAnalysis stored) {
        return new EditedResult(stored)
                .named(annotation.names(), new Notes.Note(NAME, sentence(), "Genes were named by " + file + "."));
    }

    /** Another analysis of the same genes, with any names that were added to the first. */
    public static StoredAnalysis carried(Result from, StoredAnalysis to) {
        return from.notes().additions().stream()
                .filter(note -> note.name().equals(NAME))
                .findFirst()
                .map(note -> to.with(new EditedResult(to).named(from.names(), note)))
                .orElse(to);
    }
}
