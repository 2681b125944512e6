package org.genemix.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.io.cells.H5adFormat;
import org.genemix.io.cells.MatrixMarketFormat;
import org.genemix.io.folder.SampleFolderFormat;
import org.genemix.io.formats.ClsFormat;
import org.genemix.io.formats.GctFormat;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.formats.GtfFormat;
import org.genemix.io.formats.SeriesMatrixFormat;
import org.genemix.io.formats.SoftFormat;
import org.genemix.io.formats.TableFormat;
import org.genemix.io.input.InputFiles;
import org.genemix.io.names.GeneTables;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.sets.ReactomeTable;
import org.genemix.io.text.FileSource;

/** Jazzer's target: any bytes, read as any kind of input, must give data or a message that names the file. */
public final class Fuzzing {
    private static final List<FormatReader> READERS = List.of(
            new TableFormat(),
            new SeriesMatrixFormat(),
            new SoftFormat(),
            new GctFormat(),
            new ClsFormat(),
            new GmtFormat(),
            new GtfFormat(),
            new SampleFolderFormat(),
            new MatrixMarketFormat(),
            new H5adFormat());
    private static final Path FOLDER = Path.of(
            System.getProperty("java.io.tmpdir"),
            "genemix-fuzz-" + ProcessHandle.current().pid());
    private static final Path FILE = FOLDER.resolve("a");
    private static final List<String> SAMPLES = List.of("wt_1", "wt_2", "ko_1", "ko_2");

    private Fuzzing() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Files.createDirectories(FOLDER);
        for (String name : List.of("a", "b")) {
            Files.write(FOLDER.resolve(name), bytes);
        }
        Files.writeString(FOLDER.resolve("features.tsv"), "g\nh\n");
        Files.writeString(FOLDER.resolve("barcodes.tsv"), "x\ny\n");
        var files = new InputFiles(READERS, Options.defaults());
        attempt(() -> files.experiment(FILE, Optional.empty()));
        attempt(() -> files.matrix(FOLDER));
        attempt(() -> FileSource.read(FILE, Optional.empty(), Ontology::read));
        attempt(() -> FileSource.read(FILE, Optional.empty(), GoAnnotations::read)
                .sets(FileSource.read(FILE, Optional.empty(), Ontology::read), "ACT1"::equals));
        attempt(() -> new InputFiles(READERS, Options.defaults().with(ReadOptions.TRANSPOSED, "true")).matrix(FILE));
        attempt(() -> {
            SampleSheet sheet = files.sampleTable("samples", FILE, SAMPLES);
            sheet.columns().stream().filter(sheet::isNumeric).forEach(sheet::numbers);
        });
        var genes = new GeneTables(GeneMatcher.ofIds(List.of("ACT1", "ENSG00000000001", "1")));
        attempt(() -> files.read("genes", FILE, genes::list));
        attempt(() -> files.read("annotation", FILE, genes::annotation));
        attempt(() -> files.read("sets", FILE, source -> ReactomeTable.read(source, (gene, species) -> true)));
    }

    private static void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (InputException refusal) {
            if (!refusal.getMessage().contains(FOLDER.toString())) {
                throw new AssertionError("the message does not name the file", refusal);
            }
        }
    }
}
