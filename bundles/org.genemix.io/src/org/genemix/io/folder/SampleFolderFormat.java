package org.genemix.io.folder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.table.Headings;
import org.genemix.io.text.FileSource;
import org.osgi.service.component.annotations.Component;

/** A folder with a file or a subfolder for each sample, or with a table for each replicate. */
@Component
public final class SampleFolderFormat implements FormatReader {
    /** Of the kinds that a folder holds, the first is read. */
    private static final List<SampleFile> KINDS =
            List.of(new QuantifierFile(), new StarFile(), new HtseqFile(), new TableFile());

    /** The sheet's column that says which file each column came from. */
    static final String FILE = "replicate";

    private static final Pattern ENDINGS = Pattern.compile(
            "(?i)(([._]?(ReadsPerGene|featureCounts?|quant|abundance|rna_seq\\.augmented_star_gene_counts)|\\.(genes|isoforms|results|gz|txt|tsv|csv|xlsx|tab|out|sf|counts?|htseq)))+$");
    /** Reads and logs that pipelines leave beside their counts. Opening a BAM file to find that out would be slow. */
    private static final Pattern BYPRODUCT = Pattern.compile(
            "(?i).*(\\.(bam|bai|sam|cram|fastq|fq|json|log|h5|summary|html|bw|gtf)(\\.gz)?|Log\\..*out|SJ\\.out\\.tab)");

    private record Batch(SampleFile kind, String name) {}

    @Override
    public String id() {
        return "htseq";
    }

    @Override
    public String title() {
        return "A folder of HTSeq, Salmon, kallisto, RSEM, STAR, GDC or featureCounts files, or of a table for each replicate";
    }

    @Override
    public int priority() {
        return -1;
    }

    @Override
    public boolean recognizes(Source source) {
        return source.isFolder();
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        var folder = (FileSource) source;
        var batches = new LinkedHashMap<Batch, List<FileSource>>();
        for (FileSource file : candidates(folder)) {
            batchOf(file)
                    .ifPresent(batch -> batches.computeIfAbsent(batch, first -> new ArrayList<>())
                            .add(file));
        }
        Batch chosen = batches.keySet().stream()
                .filter(batch -> !(batch.kind() instanceof TableFile)
                        || batches.getOrDefault(batch, List.of()).size() > 1)
                .min(Comparator.<Batch>comparingInt(batch -> KINDS.indexOf(batch.kind()))
                        .thenComparing(batch -> !batch.name().endsWith("of genes"))
                        .thenComparingInt(
                                batch -> -batches.getOrDefault(batch, List.of()).size()))
                .orElseThrow(() -> new InputException(folder.name()
                        + " is a folder with no file for each sample in it, as HTSeq, Salmon, kallisto, RSEM, STAR and featureCounts write. Give the file that holds the matrix"
                        + (batches.isEmpty()
                                ? "."
                                : ": "
                                        + Names.list(batches.values().stream()
                                                .flatMap(List::stream)
                                                .map(FileSource::fileName)
                                                .toList())
                                        + ".")));
        List<FileSource> files = batches.getOrDefault(chosen, List.of());
        files.forEach(folder::include);
        Reading reading = chosen.kind()
                .finish(
                        new Joining(folder.name(), files, names(folder, files))
                                .read(file -> chosen.kind().read(file, options)),
                        options,
                        folder.name())
                .withNote("Read as " + files.size() + " " + chosen.name() + ".");
        List<String> others = leftOut(folder, files);
        return others.isEmpty()
                ? reading
                : reading.withWarning(folder.name() + ": left out what is not among the " + chosen.name() + ": "
                        + Names.list(others) + ".");
    }

    private static List<FileSource> candidates(FileSource folder) throws IOException {
        var files = new ArrayList<>(folder.files());
        for (FileSource inner : folder.folders()) {
            files.addAll(inner.files());
        }
        // A file of no length holds no sample, and if it is the system's, reading it may never end.
        return files.stream()
                .filter(file -> !BYPRODUCT.matcher(file.fileName()).matches()
                        && file.path().toFile().length() > 0)
                .toList();
    }

    /** A file that no kind can open is left out, and named. */
    private static Optional<Batch> batchOf(FileSource file) throws IOException {
        try {
            for (SampleFile kind : KINDS) {
                Optional<String> name = kind.recognize(file);
                if (name.isPresent()) {
                    return Optional.of(new Batch(kind, name.get()));
                }
            }
            return Optional.empty();
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    /** The files beside those read or, where each sample has its folder, the folders with none: a sample that failed leaves one. */
    private static List<String> leftOut(FileSource folder, List<FileSource> files) throws IOException {
        boolean nested = files.stream().noneMatch(file -> isDirectlyIn(folder, file));
        return (nested ? folder.folders() : folder.files())
                .stream()
                        .filter(entry -> !BYPRODUCT.matcher(entry.fileName()).matches()
                                && files.stream().noneMatch(file -> file.path().startsWith(entry.path())))
                        .map(FileSource::fileName)
                        .toList();
    }

    private static boolean isDirectlyIn(FileSource folder, FileSource file) {
        return folder.path().resolve(file.fileName()).equals(file.path());
    }

    /** A sample is named after its file or, if all files have one name, after its folder. */
    private static List<String> names(FileSource folder, List<FileSource> files) {
        List<String> own = files.stream()
                .map(file -> ENDINGS.matcher(file.fileName()).replaceFirst(""))
                .toList();
        boolean alike = own.contains("")
                || (own.size() > 1
                        && Set.copyOf(own).size() == 1
                        && files.stream().noneMatch(file -> isDirectlyIn(folder, file)));
        List<String> names = !alike
                ? own
                : files.stream()
                        .map(file -> file.path().toAbsolutePath().normalize())
                        .map(path -> path.getName(Math.max(0, path.getNameCount() - 2))
                                .toString())
                        .toList();
        Headings.firstRepeat(names).ifPresent(name -> {
            throw new InputException(folder.name() + " has two files for the sample '" + name + "'. Remove one.");
        });
        return names;
    }
}
