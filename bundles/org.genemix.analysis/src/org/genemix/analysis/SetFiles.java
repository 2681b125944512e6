package org.genemix.analysis;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.text.FileSource;

/**
 * The gene sets of a GMT file, or of a GAF file with its ontology.
 *
 * @param origin where they are from, for the methods
 */
record SetFiles(List<GmtFormat.GeneSet> sets, String origin) {
    /** {@code known} says which names the result has, since a GAF file gives a gene several. */
    static SetFiles read(Path file, Optional<Path> ontologyFile, Predicate<String> known) {
        String name = String.valueOf(file.getFileName());
        if (!FileSource.read(file, Optional.empty(), GoAnnotations::recognizes)) {
            List<GmtFormat.GeneSet> sets = FileSource.read(file, Optional.empty(), GmtFormat::read);
            if (sets.stream().allMatch(set -> set.members().isEmpty())) {
                throw new InputException(
                        file
                                + " holds no gene set. A line of a GMT file has a set's name, a description and its genes, with tabs between.");
            }
            return new SetFiles(sets, name);
        }
        Path terms = ontologyFile
                .or(() -> ontologyBeside(file))
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + " is a GAF file, which needs the ontology too. Put go-basic.obo beside it, or give it with --ontology."));
        Ontology ontology = FileSource.read(terms, Optional.empty(), Ontology::read);
        List<GmtFormat.GeneSet> sets =
                FileSource.read(file, Optional.empty(), GoAnnotations::read).sets(ontology, known);
        if (sets.isEmpty()) {
            throw new InputException(
                    terms + " has none of the terms of " + file + ". Give the Gene Ontology's go-basic.obo.");
        }
        return new SetFiles(
                sets,
                name + " (carried up is_a and part_of in " + (terms.getFileName() + " " + ontology.version()).strip()
                        + ")");
    }

    /** The only one there, or else the usual one. */
    static Optional<Path> ontologyBeside(Path file) {
        List<Path> found = Stream.ofNullable(
                        file.toAbsolutePath().resolveSibling("").toFile().listFiles())
                .flatMap(Stream::of)
                .filter(other -> other.getName().matches("(?i)[^.].*\\.obo(\\.gz)?"))
                .map(File::toPath)
                .toList();
        return found.stream()
                .filter(own -> found.size() == 1 || own.endsWith(SetLibrary.ONTOLOGY))
                .findFirst();
    }
}
