package org.genemix.analysis.meaning;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.genemix.api.InputException;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.sets.ReactomeTable;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.LoneEntry;

/** The gene sets of a GMT file, a table of Reactome's, or a GAF file with its ontology.
 *
 * @param name what to call the collection
 * @param origin where they are from and of which release, for the methods
 * @param isGenomeWide whether it tries to say something of every gene, so that one which it lacks is unknown rather than outside its sets */
record SetFiles(List<GmtFormat.GeneSet> sets, String name, String origin, boolean isGenomeWide) {
    /** So many sets are no list that someone has put together for one study. */
    static final int MANY_SETS = 100;

    private static final int MANY_GENES = 1000;

    /** {@code known} says which names the result has, since a GAF file gives a gene several. */
    static SetFiles read(Path file, Optional<Path> ontologyFile, Predicate<String> known) {
        return FileSource.read(file, Optional.empty(), source -> {
            String name = String.valueOf(file.getFileName());
            if (GoAnnotations.recognizes(source)) {
                return ofOntology(GoAnnotations.read(source), file, ontologyFile, known);
            }
            boolean isTable = ReactomeTable.recognizes(source);
            List<GmtFormat.GeneSet> sets =
                    isTable ? ReactomeTable.read(source, (gene, species) -> known.test(gene)) : GmtFormat.read(source);
            if (sets.stream().allMatch(set -> set.members().isEmpty())) {
                throw new InputException(
                        file
                                + (isTable
                                        ? " has none of the result's genes. It goes by Ensembl's or another database's identifiers, which 'genemix annotate' adds."
                                        : " holds no gene set. A line of a GMT file has a set's name, a description and its genes, with tabs between."));
            }
            boolean isWide = isTable
                    || (sets.size() >= MANY_SETS
                            && sets.stream()
                                            .flatMap(set -> set.members().stream())
                                            .distinct()
                                            .limit(MANY_GENES)
                                            .count()
                                    == MANY_GENES);
            // Reactome's files state no release, so their date stands for it.
            return sets.get(0).description().matches("R-[A-Z]{3}-\\d+")
                    ? new SetFiles(
                            sets,
                            "Reactome",
                            "Reactome (" + name + " of "
                                    + LocalDate.ofInstant(
                                            LoneEntry.of(source.path())
                                                    .map(ZipEntry::getLastModifiedTime)
                                                    .orElse(Files.getLastModifiedTime(source.path()))
                                                    .toInstant(),
                                            ZoneId.systemDefault())
                                    + "; Milacic M et al. (2024), Nucleic Acids Research 52:D672-D678)",
                            isWide)
                    : new SetFiles(sets, name, name, isWide);
        });
    }

    private static SetFiles ofOntology(
            GoAnnotations annotations, Path file, Optional<Path> ontologyFile, Predicate<String> known) {
        Path terms = ontologyFile
                .or(() -> ontologyBeside(file))
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + " is a GAF file, which needs the ontology too. Put go-basic.obo beside it, or give it with --ontology."));
        Ontology ontology = FileSource.read(terms, Optional.empty(), Ontology::read);
        List<GmtFormat.GeneSet> sets = annotations.sets(ontology, known);
        if (sets.isEmpty()) {
            throw new InputException(
                    terms + " has none of the terms of " + file + ". Give the Gene Ontology's go-basic.obo.");
        }
        return new SetFiles(
                sets,
                "GO",
                "the Gene Ontology (" + file.getFileName()
                        + (annotations.date().isEmpty() ? "" : " of " + annotations.date())
                        + ", carried up is_a and part_of in " + (terms.getFileName() + " " + ontology.version()).strip()
                        + "; Ashburner M et al. (2000), Nature Genetics 25:25-29; The Gene Ontology Consortium (2023), Genetics 224:iyad031)",
                true);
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
