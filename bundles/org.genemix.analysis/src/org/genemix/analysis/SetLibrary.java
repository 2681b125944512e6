package org.genemix.analysis;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.result.Folders;
import org.genemix.io.result.StagedFile;
import org.genemix.io.result.StagedFolder;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.text.FileSource;

/** The gene sets that a user keeps, by name. Only {@link #fetch} uses the network. */
public record SetLibrary(Path folder) {
    public static final Option<String> FROM = Option.text("from", "The Gene Ontology's release, or a mirror of it.")
            .withLabel("URL")
            .withDefault("https://current.geneontology.org");

    static final String ONTOLOGY = "go-basic.obo";

    private static final Pattern FILE = Pattern.compile("(?i)([^.].*)\\.(gmt|gaf)(\\.gz)?");
    private static final int PATIENCE_MILLIS = 60_000;
    private static final Map<String, String> ORGANISMS = Map.ofEntries(
            Map.entry("human", "HUMAN-uniprot"),
            Map.entry("mouse", "MOUSE-mod"),
            Map.entry("rat", "RAT-mod"),
            Map.entry("zebrafish", "DANRE-mod"),
            Map.entry("fly", "DROME-mod"),
            Map.entry("worm", "CAEEL-mod"),
            Map.entry("arabidopsis", "ARATH-mod"),
            Map.entry("budding-yeast", "YEAST-mod"),
            Map.entry("fission-yeast", "SCHPO-mod"),
            Map.entry("dictyostelium", "DICDI-mod"),
            Map.entry("e-coli", "ECOLI-uniprot"));

    /** The library within a user's folder. */
    public static SetLibrary in(Path userFolder) {
        return new SetLibrary(userFolder.resolve("gene-sets"));
    }

    public static List<String> organisms() {
        return ORGANISMS.keySet().stream().sorted().toList();
    }

    /** The files, by their names in the library. */
    public SortedMap<String, Path> contents() {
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

    /** The options of an enrichment, with a name in the library turned into its file. A file of that name wins. */
    public Options resolve(Options options) {
        String name = options.get(Enrichment.GENE_SETS);
        if (Files.exists(Path.of(name))) {
            return options;
        }
        Path kept = contents().get(name);
        if (kept == null && ORGANISMS.containsKey(name)) {
            throw new InputException("The sets of " + name + " are not in your library. 'genemix gene-sets fetch "
                    + name + "' downloads them.");
        }
        return kept == null ? options : options.with(Enrichment.GENE_SETS, kept.toString());
    }

    /** Copies a GMT file in, or a GAF file with the ontology beside it, and returns its name. */
    public String add(Path file) {
        Matcher name = FILE.matcher(String.valueOf(file.getFileName()));
        if (!name.matches()) {
            throw new InputException("The library takes files whose names end in .gmt or .gaf, gzipped or not, and "
                    + file + " does not.");
        }
        if (contents().containsKey(name.group(1))) {
            throw new InputException(
                    "The library has '" + name.group(1) + "' already. Remove that first, or rename the file.");
        }
        Path kept = folder.resolve(ONTOLOGY);
        Optional<Path> ontology = Files.exists(kept) ? Optional.of(kept) : SetFiles.ontologyBeside(file);
        SetFiles.read(file, ontology, gene -> false);
        ontology.filter(own -> !own.equals(kept) && name.group(2).equalsIgnoreCase("gaf"))
                .ifPresent(own -> copy(own, kept));
        copy(file, folder.resolve(name.group()));
        return name.group(1);
    }

    private void copy(Path from, Path to) {
        folder.toFile().mkdirs();
        StagedFile.write(to, staging -> Files.copy(from, staging, StandardCopyOption.REPLACE_EXISTING));
    }

    public void remove(String name) {
        Folders.delete(Optional.ofNullable(contents().get(name))
                .orElseThrow(() -> new InputException("The library has no '" + name + "'. "
                        + Names.hint(name, contents().keySet()))));
    }

    /** The addresses that {@link #fetch} reads, to show the user first. An organism may also go by its file's name, as in PIG-uniprot. */
    public static List<String> addresses(String organism, String release) {
        if (!ORGANISMS.containsKey(organism) && !organism.matches("[A-Z0-9]+-(mod|uniprot)")) {
            throw new InputException(
                    "There is no organism '" + organism + "'. Choose from " + String.join(", ", organisms())
                            + "; or give the Gene Ontology's name for another, such as PIG-uniprot.");
        }
        if (!release.matches("https?://[^\\s/]\\S*")) {
            throw new InputException(
                    "--from: expected an address that begins with https:// or http://, not '" + release + "'.");
        }
        String root = release.replaceFirst("/$", "");
        return List.of(
                root + "/annotations/gaf/" + ORGANISMS.getOrDefault(organism, organism) + ".gaf.gz",
                root + "/ontology/" + ONTOLOGY);
    }

    /** Downloads an organism's annotations and the ontology. The library changes only once both have been read whole. */
    public void fetch(String organism, String release, Supervisor supervisor) {
        List<String> addresses = addresses(organism, release);
        List<String> names = List.of(organism + ".gaf.gz", ONTOLOGY);
        Path staging = folder.resolve(".download-" + UUID.randomUUID());
        try {
            Files.createDirectories(staging);
            for (int at = 0; at < names.size(); at++) {
                supervisor.report("downloading " + names.get(at));
                download(addresses.get(at), staging.resolve(names.get(at)), supervisor);
            }
            check(staging.resolve(names.get(0)), staging.resolve(ONTOLOGY), release);
            for (String name : names) {
                Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException fault) {
            throw StagedFolder.unwritable(folder, fault);
        } finally {
            Folders.delete(staging);
        }
    }

    private static void check(Path annotations, Path ontology, String release) {
        try {
            FileSource.read(annotations, Optional.empty(), GoAnnotations::read);
            FileSource.read(ontology, Optional.empty(), Ontology::read);
        } catch (InputException fault) {
            throw new InputException(
                    "What " + release + " sent is not the Gene Ontology's files, so nothing was kept: "
                            + String.valueOf(fault.getMessage())
                                    .replace(annotations.resolveSibling("") + File.separator, ""),
                    fault);
        }
    }

    private static void download(String address, Path file, Supervisor supervisor) {
        try {
            var connection = (HttpURLConnection) URI.create(address).toURL().openConnection();
            connection.setConnectTimeout(PATIENCE_MILLIS);
            connection.setReadTimeout(PATIENCE_MILLIS);
            connection.setRequestProperty("User-Agent", "genemix");
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException("the server answered " + connection.getResponseCode());
            }
            try (InputStream in = connection.getInputStream();
                    OutputStream out = Files.newOutputStream(file)) {
                for (byte[] chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
                    supervisor.checkCancelled();
                    out.write(chunk);
                }
            }
            if (Files.size(file) < connection.getContentLengthLong()) {
                throw new IOException("the download broke off");
            }
        } catch (IOException | IllegalArgumentException fault) {
            throw new InputException(
                    "Cannot download " + address + ": "
                            + (fault instanceof UnknownHostException ? "the host was not found" : fault.getMessage())
                            + ". Nothing was changed. Files that you download yourself can be added to the library.",
                    fault);
        }
    }
}
