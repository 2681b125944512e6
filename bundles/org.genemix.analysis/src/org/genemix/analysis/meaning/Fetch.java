package org.genemix.analysis.meaning;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Renames;
import org.genemix.io.files.Staging;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.names.GeneInfo;
import org.genemix.io.net.Web;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.sets.ReactomeTable;
import org.genemix.io.text.FileSource;

/** Downloads an organism's gene sets and gene names into the library. Only these fixed addresses are asked for, so nothing of the user's is sent.
 *
 * @param mirror stands in for all three hosts, with their paths */
public record Fetch(Organism organism, Optional<String> mirror) {
    public static final Option<String> FROM = Option.text(
                    "from",
                    "A mirror of the Gene Ontology's release, and if it has their paths of NCBI and Reactome too.")
            .withLabel("URL");

    /** @param file its name in the library
     * @param finish checks what was sent, and may rewrite it
     * @param isNeeded whether the others are of no use without it */
    private record Download(String address, String file, FileSource.Use<Optional<String>> finish, boolean isNeeded) {}

    public Fetch {
        mirror.filter(root -> !root.matches("https?://[^\\s/]\\S*")).ifPresent(root -> {
            throw new InputException(
                    "--from: expected an address that begins with https:// or http://, not '" + Web.shown(root) + "'.");
        });
    }

    private String at(String host, String path) {
        return mirror.map(root -> root.replaceFirst("/$", "")).orElse("https://" + host) + path;
    }

    private List<Download> downloads() {
        var all = new ArrayList<Download>();
        String name = organism.name();
        all.add(new Download(
                at("current.geneontology.org", "/annotations/gaf/" + organism.annotations() + ".gaf.gz"),
                name + ".gaf.gz",
                checked(GoAnnotations::read),
                true));
        all.add(new Download(
                at("current.geneontology.org", "/ontology/" + SetLibrary.ONTOLOGY),
                SetLibrary.ONTOLOGY,
                checked(Ontology::read),
                true));
        if (!organism.geneInfo().isEmpty()) {
            all.add(new Download(
                    at("ftp.ncbi.nlm.nih.gov", "/gene/DATA/GENE_INFO/" + organism.geneInfo() + ".gene_info.gz"),
                    name + SetLibrary.NAMES,
                    checked(GeneInfo::read),
                    false));
        }
        if (name.equals("human")) {
            all.add(new Download(
                    at("reactome.org", "/download/current/ReactomePathways.gmt.zip"),
                    name + SetLibrary.PATHWAYS + ".gmt.zip",
                    checked(Fetch::pathways),
                    false));
        } else if (!organism.species().isEmpty()) {
            all.add(new Download(
                    at("reactome.org", "/download/current/Ensembl2Reactome_All_Levels.txt"),
                    name + SetLibrary.PATHWAYS + ".gmt",
                    source -> Optional.of(ownPathways(source)),
                    false));
        }
        return all;
    }

    private static FileSource.Use<Optional<String>> checked(FileSource.Use<?> reader) {
        return source -> {
            reader.apply(source);
            return Optional.empty();
        };
    }

    private static List<GmtFormat.GeneSet> pathways(FileSource source) throws IOException {
        return requireAny(
                GmtFormat.read(source).stream()
                        .filter(set -> set.description().startsWith("R-"))
                        .toList(),
                source);
    }

    /** The table has every species, so only this one's part is kept, as GMT. */
    private String ownPathways(FileSource source) throws IOException {
        return requireAny(
                        ReactomeTable.read(
                                source,
                                (gene, species) ->
                                        species.equals(organism.species()) && !gene.matches("ENS[A-Z]*[TP]\\d+.*")),
                        source)
                .stream()
                .map(set -> set.name() + "\t" + set.description() + "\t" + String.join("\t", set.members()) + "\n")
                .collect(Collectors.joining());
    }

    private static List<GmtFormat.GeneSet> requireAny(List<GmtFormat.GeneSet> sets, FileSource source) {
        if (sets.isEmpty()) {
            throw new InputException(source.name() + " has no pathway.");
        }
        return sets;
    }

    /** To show the user first. */
    public List<String> addresses() {
        return downloads().stream().map(Download::address).map(Web::shown).toList();
    }

    /** A file enters the library only once it has been read whole. Returns a warning for each of the lesser ones that failed.
     *
     * @throws InputException if the Gene Ontology's cannot be had; nothing is then changed */
    public List<String> into(SetLibrary library, Web web, Supervisor supervisor) {
        var warnings = new ArrayList<String>();
        var whole = new ArrayList<String>();
        try (var staging = new Staging(library.folder().resolve(SetLibrary.ONTOLOGY))) {
            for (Download download : downloads()) {
                Optional<String> fault = attempt(download, staging.fresh().resolve(download.file()), web, supervisor);
                if (fault.isPresent() && download.isNeeded()) {
                    throw new InputException(fault.get() + ", so nothing was kept. " + advice());
                }
                fault.ifPresentOrElse(
                        text -> warnings.add(text + ". The rest was kept; 'genemix gene-sets fetch " + organism.name()
                                + " --yes' tries again."),
                        () -> whole.add(download.file()));
            }
            staging.commit(() -> {
                Files.createDirectories(library.folder());
                for (String file : whole) {
                    Renames.move(staging.fresh().resolve(file), library.folder().resolve(file));
                }
            });
            return warnings;
        } catch (IOException fault) {
            throw Folders.unwritable(library.folder(), fault);
        }
    }

    private String advice() {
        return "Without a network, bring these files from another machine: " + String.join(", ", addresses())
                + ". Put them in one folder, and give each but " + SetLibrary.ONTOLOGY
                + " to 'genemix gene-sets add FILE --organism " + organism.name() + "'.";
    }

    private static Optional<String> attempt(Download download, Path file, Web web, Supervisor supervisor)
            throws IOException {
        String address = Web.shown(download.address());
        supervisor.report("downloading " + download.file());
        try (OutputStream out = Files.newOutputStream(file)) {
            web.download(URI.create(download.address()), out, supervisor);
        } catch (IOException | IllegalArgumentException fault) {
            return Optional.of("Cannot download " + address + ": " + Web.shown(String.valueOf(fault.getMessage())));
        }
        try {
            Optional<String> rewritten =
                    FileSource.read(file, Path.of(download.file()), Optional.empty(), download.finish());
            if (rewritten.isPresent()) {
                Files.writeString(file, rewritten.get());
            }
            return Optional.empty();
        } catch (InputException fault) {
            return Optional.of("What " + address + " sent is not that file, and may be an error page ("
                    + fault.getMessage() + ")");
        }
    }
}
