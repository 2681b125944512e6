package org.genemix.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Table;
import org.genemix.result.CombinedPart;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.PreparedData;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.result.TextTable;

/** Reads a result folder. It needs no family, so a result opens after its plugin is gone. */
public final class ResultReader {
    private static final String DATA = ResultJson.DATA + "/";

    private final Path folder;
    private final String indexFile;
    private final JsonObject json;
    private final int version;
    private Map<String, Long> checksums = Map.of();

    private interface Load<T> {
        T from(Path file) throws IOException;
    }

    /**
     * Opens a result, given its folder or its {@code result.json}.
     *
     * @throws InputException if it is none, is damaged, or is of a newer format
     */
    public ResultReader(Path path) {
        this(folderOf(path), ResultJson.FILE);
    }

    /** Of a folder that this JSON file describes. */
    ResultReader(Path folder, String indexFile) {
        this.folder = folder;
        this.indexFile = indexFile;
        ResultUpdate.finishIfFree(folder);
        json = load(indexFile, Json::read);
        checksums = load(Checksums.FILE, Checksums::read);
        version = index(object -> Json.get(object, "formatVersion").getAsInt());
        if (version > ResultJson.FORMAT_VERSION) {
            throw new InputException(
                    folder + " is in format " + version + ", written by a newer genemix; this one reads up to format "
                            + ResultJson.FORMAT_VERSION + ". Update genemix to open it.");
        }
    }

    private static Path folderOf(Path path) {
        Path folder = path.endsWith(ResultJson.FILE) && Files.isRegularFile(path) ? path.resolveSibling("") : path;
        if (Files.isRegularFile(folder.resolve(ShardFolder.FILE))) {
            throw new InputException(folder + " is one shard of a result. Join the shards with 'genemix merge'.");
        }
        if (!Files.isRegularFile(folder.resolve(ResultJson.FILE))) {
            throw new InputException(
                    Files.exists(folder)
                            ? folder + " is not a result: it has no " + ResultJson.FILE + "."
                            : "There is no folder " + folder + ".");
        }
        return folder;
    }

    public Path folder() {
        return folder;
    }

    <T> T index(Function<JsonObject, T> read) {
        return load(indexFile, file -> read.apply(json));
    }

    /** Whether the folder holds a result of any version. */
    public static boolean isResult(Path folder) {
        try {
            JsonObject json = Json.read(folder.resolve(ResultJson.FILE));
            return json.has("formatVersion") && json.has("model");
        } catch (IOException | JsonParseException | IllegalStateException other) {
            return false;
        }
    }

    public Result result() {
        List<GeneResult> genes = genes();
        return load(
                ResultJson.FILE,
                file -> new Result(
                        new Result.Family(
                                Json.text(json, "model"),
                                Json.text(json, "modelTitle"),
                                Json.text(json, "citation"),
                                ValueScale.valueOf(Json.text(json, "valueScale")),
                                Optional.ofNullable(json.get("axisColumn")).map(JsonElement::getAsString),
                                json.has("sortsByPattern"),
                                json.has("isCohort"),
                                json.has("clusterTitles")
                                        ? Json.map(Json.get(json, "clusterTitles"), JsonElement::getAsString)
                                        : Map.of()),
                        Json.text(json, "criterion"),
                        ResultJson.candidate(json),
                        json.has("optimalityGap")
                                ? OptionalDouble.of(Json.number(Json.get(json, "optimalityGap")))
                                : OptionalDouble.empty(),
                        Json.texts(json, "candidates").stream()
                                .map(name ->
                                        load("candidates/" + name, stored -> ResultJson.candidate(Json.read(stored))))
                                .toList(),
                        Json.texts(json, "clusterNames"),
                        genes,
                        Json.texts(json, "summary"),
                        NotesJson.warnings(json),
                        Json.objects(json, "tables", entry -> table(entry, genes)),
                        Json.texts(json, "figures").stream()
                                .map(name -> load(
                                        "figures/" + name + ".json", stored -> FigureJson.figure(Json.read(stored))))
                                .toList(),
                        ResultJson.provenance(json),
                        NotesJson.notes(json)));
    }

    /** Every input gene, with its cluster and posteriors. */
    public List<GeneResult> genes() {
        List<GeneResult> genes = load(
                "assignments.tsv",
                file -> Tsv.read(file).rows().stream()
                        .map(row -> new GeneResult(
                                row.get(0), row.get(1), Tsv.parseNumber(row.get(2)), row.get(3), new ArrayList<>()))
                        .toList());
        List<Provenance.Step> steps = index(ResultJson::provenance).steps();
        Set<String> clusters = index(object -> Set.copyOf(Json.texts(object, "clusterNames")));
        if (steps.isEmpty()
                || genes.stream().filter(GeneResult::isAnalysed).count()
                        != steps.get(steps.size() - 1).genes()
                || genes.size()
                        != steps.stream()
                                .filter(step -> step.name().equals("duplicates"))
                                .findFirst()
                                .orElse(steps.get(0))
                                .genes()) {
            throw damaged("assignments.tsv", "it does not have the number of genes that were analysed");
        }
        genes.stream()
                .filter(gene -> gene.isAssigned() && !clusters.contains(gene.cluster()))
                .findFirst()
                .ifPresent(gene -> {
                    throw damaged("assignments.tsv", "'" + gene.cluster() + "' is not one of the clusters");
                });
        load(
                "posteriors.tsv",
                file -> Tsv.read(file, row -> {
                    GeneResult gene = genes.get(Integer.parseInt(row.get(3)) - 1);
                    if (!gene.gene().equals(row.get(0))) {
                        throw new IllegalArgumentException("its genes are not those of assignments.tsv");
                    }
                    gene.posteriors().add(new GeneResult.Posterior(row.get(1), Tsv.parseNumber(row.get(2))));
                }));
        if (genes.stream()
                .anyMatch(gene -> gene.probability() >= 2 * GeneResult.SMALLEST_POSTERIOR
                        && gene.posteriors().isEmpty())) {
            throw damaged("posteriors.tsv", "it lacks some genes");
        }
        return genes;
    }

    private Table table(JsonObject entry, List<GeneResult> genes) {
        String name = Json.text(entry, "name");
        Set<Integer> texts = Set.copyOf(Json.list(Json.get(entry, "textColumns"), JsonElement::getAsInt));
        return load("tables/" + name + ".tsv", file -> {
            var words = new ArrayList<List<String>>();
            var numbers = new ArrayList<double[]>();
            int lastText = texts.stream().mapToInt(Integer::intValue).max().orElse(-1);
            List<String> header = Tsv.read(file, row -> {
                words.add(List.copyOf(row.subList(0, lastText + 1)));
                numbers.add(IntStream.range(0, row.size())
                        .mapToDouble(column -> texts.contains(column) ? 0 : Tsv.parseNumber(row.get(column)))
                        .toArray());
            });
            List<Table.Column> columns = IntStream.range(0, header.size())
                    .<Table.Column>mapToObj(column -> texts.contains(column)
                            ? new Table.TextColumn(
                                    header.get(column), row -> words.get(row).get(column))
                            : new Table.NumberColumn(header.get(column), row -> numbers.get(row)[column]))
                    .toList();
            if (name.equals(Result.GENE_LIST)
                    && header.contains("subcluster")
                    && !words.stream()
                            .map(row -> row.get(0))
                            .toList()
                            .equals(genes.stream().map(GeneResult::gene).toList())) {
                throw new IllegalArgumentException("its genes are not those of assignments.tsv, in their order");
            }
            return ResultTables.of(
                            name,
                            Json.text(entry, "title"),
                            words.size(),
                            Json.get(entry, "perGene").getAsBoolean(),
                            columns)
                    .withCaption(Json.text(entry, "caption"));
        });
    }

    /** Whether it is in the first format, which holds only what the analysis read, and so must be migrated to be shown. */
    public boolean isFirstFormat() {
        return version == 1;
    }

    /** Of a result that is not in the first format, with these genes. */
    public PreparedData prepared(List<GeneResult> genes) {
        List<String> analysed = genes.stream()
                .filter(GeneResult::isAnalysed)
                .map(GeneResult::gene)
                .toList();
        SampleSheet sheet =
                load(DATA + PreparedFiles.SAMPLES, file -> Tsv.read(file).toSheet());
        Function<String, ExpressionMatrix> values =
                name -> load(DATA + name, file -> Npy.read(file, analysed, sheet.samples()));
        Dataset described = Dataset.of(values.apply(PreparedFiles.VALUES), sheet);
        return load(DATA + PreparedFiles.INDEX, file -> {
            JsonObject index = Json.read(file);
            return PreparedFiles.read(
                    index,
                    described,
                    PreparedFiles.hasCurves(index)
                            ? Optional.of(values.apply(PreparedFiles.CURVES))
                            : Optional.empty());
        });
    }

    private ExpressionMatrix matrix(String name) {
        return load(name, file -> {
            var genes = new ArrayList<String>();
            var rows = new ArrayList<double[]>();
            List<String> header = Tsv.read(file, row -> {
                genes.add(row.get(0));
                double[] values = new double[row.size() - 1];
                Arrays.setAll(values, at -> Tsv.parseNumber(row.get(at + 1)));
                rows.add(values);
            });
            return ExpressionMatrix.of(genes, header.subList(1, header.size()), rows.toArray(double[][]::new));
        });
    }

    /** What the analysis read. */
    public Inputs inputs() {
        ExpressionMatrix matrix = matrix(DATA + "expression.tsv");
        Provenance provenance = index(ResultJson::provenance);
        if (provenance.steps().stream().limit(1).anyMatch(read -> read.genes() != matrix.geneCount())) {
            throw damaged(DATA + "expression.tsv", "it does not have all the genes that were read");
        }
        var annotations = new LinkedHashMap<String, List<String>>();
        if (Files.exists(folder.resolve(DATA + "genes.tsv"))) {
            TextTable table = load(DATA + "genes.tsv", Tsv::read);
            if (!table.column(0).equals(matrix.genes())) {
                throw damaged(DATA + "genes.tsv", "its genes are not the matrix's");
            }
            IntStream.range(1, table.header().size())
                    .forEach(column -> annotations.put(table.header().get(column), table.column(column)));
        }
        var tables = new LinkedHashMap<String, TextTable>();
        provenance.inputs().stream()
                .map(Provenance.Input::role)
                .filter(provenance.options()::containsKey)
                .forEach(option -> tables.put(option, load(DATA + "options/" + option + ".tsv", Tsv::read)));
        return new Inputs(
                matrix,
                annotations,
                load(DATA + "samples.tsv", file -> sheet(Tsv.read(file), matrix, provenance)),
                tables,
                provenance.inputs(),
                provenance.inputs().stream().noneMatch(input -> input.role().equals(CombinedPart.ROLE))
                        ? List.of()
                        : load(DATA + PartFiles.INDEX, file -> PartFiles.read(file, matrix.genes())),
                Optional.of(DATA + PreparedFiles.READS_PER_BASE)
                        .filter(name -> checksums.containsKey(name) || Files.exists(folder.resolve(name)))
                        .map(name -> load(name, file -> Npy.read(file, matrix.genes(), matrix.samples()))));
    }

    private static SampleSheet sheet(TextTable table, ExpressionMatrix matrix, Provenance provenance) {
        SampleSheet sheet = table.toSheet();
        Set<String> samples = Set.copyOf(sheet.samples());
        if (samples.size() < table.rows().size()
                || !Set.copyOf(matrix.samples()).containsAll(samples)) {
            throw new IllegalArgumentException("its samples are not those of expression.tsv");
        }
        Stream.of("group", "time")
                .map(provenance.options()::get)
                .filter(column -> column != null
                        && !sheet.columns().contains(column)
                        && !sheet.columns().containsAll(List.of(column.split("\\s*[,+]\\s*", -1))))
                .findFirst()
                .ifPresent(column -> {
                    throw new IllegalArgumentException("it has no column '" + column + "'");
                });
        return sheet;
    }

    private <T> T load(String name, Load<T> load) {
        try {
            if (name.contains("..")) {
                throw new IllegalArgumentException("it lies outside the result");
            }
            Path file = ResultUpdate.current(folder, name);
            T content = load.from(file);
            Long checksum = checksums.get(name);
            if (checksum != null && !Checksums.matches(file, checksum)) {
                throw new IllegalArgumentException("it has been edited since the analysis");
            }
            return content;
        } catch (InputException known) {
            throw known;
        } catch (NoSuchFileException missing) {
            throw damaged(name, "it is missing");
        } catch (IllegalArgumentException wrong) {
            throw damaged(name, String.valueOf(wrong.getMessage()));
        } catch (IOException | RuntimeException unreadable) {
            throw damaged(name, "it is cut short or has been changed");
        }
    }

    /** The message for a file of this result that cannot be right. */
    public InputException damaged(String name, String how) {
        return new InputException("The result " + folder + " is damaged. " + name + " cannot be read: " + how
                + ". Restore it from a copy, or run the analysis again.");
    }
}
