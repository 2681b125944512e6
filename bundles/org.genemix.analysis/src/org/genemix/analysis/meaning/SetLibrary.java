package org.genemix.analysis.meaning;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.io.names.GeneInfo;
import org.genemix.io.names.IdKind;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.text.FileSource;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** The gene sets and gene names that a user keeps. */
public record SetLibrary(Path folder) {
    public static final Option<String> ORGANISM = Option.text(
                    "organism",
                    "The organism, where the identifiers do not tell it: " + String.join(", ", Organism.names()) + ".")
            .withLabel("NAME");

    static final String ONTOLOGY = "go-basic.obo";
    // What follows an organism's name.
    static final String NAMES = ".gene_info.gz";
    static final String PATHWAYS = "-reactome";
    private static final Pattern FILE = Pattern.compile("(?i)([^.].*)\\.(gmt|gaf)(\\.gz|\\.zip)?");

    /** The library within a user's folder. */
    public static SetLibrary in(Path userFolder) {
        return new SetLibrary(userFolder.resolve("gene-sets"));
    }

    /** The files of sets, by their names in the library. */
    public NavigableMap<String, Path> contents() {
        var contents = new TreeMap<String, Path>();
        Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .sorted()
                .forEach(file -> {
                    Matcher name = FILE.matcher(file.getName());
                    if (name.matches()) {
                        contents.put(name.group(1), file.toPath());
                    }
                });
        return contents;
    }

    /** The one that the user names, or else that the result's identifiers tell. */
    public static Optional<Organism> organism(Result result, Options options) {
        return options.find(ORGANISM).map(Organism::named).or(() -> Organism.of(result.names()));
    }

    /** The same, for a command that cannot do without it. */
    public static Organism requireOrganism(Result result, Options options, Option<?> otherwise) {
        return organism(result, options)
                .orElseThrow(() -> new InputException("The genes go by "
                        + IdKind.of(result.genes().stream()
                                        .map(GeneResult::gene)
                                        .toList())
                                .words() + " such as "
                        + Names.list(result.genes().stream()
                                .limit(3)
                                .map(GeneResult::gene)
                                .toList()) + ", which do not tell the organism. Name it with --organism ("
                        + String.join(", ", Organism.names()) + "), or give your own file with --" + otherwise.name()
                        + "."));
    }

    public boolean has(Organism organism) {
        return contents().containsKey(organism.name());
    }

    /** NCBI's names for an organism's genes, or else the Gene Ontology's. */
    public Optional<Path> names(Organism organism) {
        return Optional.of(folder.resolve(organism.name() + NAMES))
                .filter(Files::exists)
                .or(() -> Optional.ofNullable(contents().get(organism.name())));
    }

    /** The files that the options ask for, or else all that is kept for the result's organism. A file wins over a name in the library. */
    public Meaning resolve(Result result, Options options) {
        Optional<String> asked = options.find(Enrichment.GENE_SETS);
        Optional<String> kept = asked.filter(name -> !Files.exists(Path.of(name)));
        Optional<Organism> organism = asked.isEmpty()
                ? Optional.of(requireOrganism(result, options, Enrichment.GENE_SETS))
                : kept.filter(Organism.names()::contains).map(Organism::named).or(() -> organism(result, options));
        String name = asked.orElseGet(() -> organism.orElseThrow().name());
        if ((asked.isEmpty() || kept.filter(Organism.names()::contains).isPresent())
                && !contents().containsKey(name)) {
            throw new InputException("The sets of " + name + " are not in your library. 'genemix gene-sets fetch "
                    + name + "' downloads them.");
        }
        // A result that was named before keeps those names.
        Optional<Path> names = options.find(Enrichment.ANNOTATION)
                .map(Path::of)
                .or(() -> organism.filter(any -> result.notes().additions().stream()
                                .noneMatch(note -> note.name().equals(Naming.NAME)))
                        .flatMap(this::names));
        return new Meaning(
                names,
                asked.isPresent()
                        ? List.of(kept.map(contents()::get).orElse(Path.of(name)))
                        : Stream.of(name, name + PATHWAYS)
                                .map(contents()::get)
                                .filter(Objects::nonNull)
                                .toList(),
                options);
    }

    /** Copies in gene sets, with the ontology beside a GAF file, or an organism's gene_info; and returns the name. With an organism, the file becomes that one's own. */
    public String add(Path file, Optional<Organism> organism) {
        if (FileSource.read(file, Optional.empty(), GeneInfo::recognizes)) {
            FileSource.read(file, Optional.empty(), GeneInfo::read);
            String name = organism.orElseThrow(
                            () -> new InputException(file + " holds gene names. Say whose with --organism."))
                    .name();
            copy(file, folder.resolve(name + NAMES));
            return name;
        }
        boolean isGaf = FileSource.read(file, Optional.empty(), GoAnnotations::recognizes);
        String name = organism.map(own -> own.name() + (isGaf ? "" : PATHWAYS))
                .orElse(String.valueOf(file.getFileName())
                        .replaceFirst("^(\\.+|gene_association\\.)", "")
                        .replaceFirst("(?i)(\\.(gmt|gaf|txt))?(\\.gz|\\.zip)?$", ""));
        if (name.isEmpty() || contents().containsKey(name)) {
            throw new InputException("The library has '" + name + "' already. Remove that first, or rename the file.");
        }
        Path kept = folder.resolve(ONTOLOGY);
        Optional<Path> ontology = Files.exists(kept) ? Optional.of(kept) : SetFiles.ontologyBeside(file);
        SetFiles.read(file, ontology, gene -> !isGaf && !gene.matches("ENS[A-Z]*[TP]\\d+.*"));
        ontology.filter(own -> !own.equals(kept) && isGaf).ifPresent(own -> copy(own, kept));
        copy(file, folder.resolve(name + (isGaf ? ".gaf" : ".gmt")));
        return name;
    }

    private static void copy(Path from, Path to) {
        Guard.internal().write(to, staging -> Files.copy(from, staging));
    }

    public void remove(String name) {
        Folders.delete(Optional.ofNullable(contents().get(name))
                .orElseThrow(() -> new InputException("The library has no '" + name + "'. "
                        + Names.hint(name, contents().keySet()))));
    }
}
