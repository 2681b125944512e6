package org.genemix.store;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.BitSet;
import java.util.function.Function;
import org.genemix.api.InputException;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Folders;
import org.genemix.result.Inputs;
import org.genemix.result.Resample;
import org.genemix.result.Shard;

/** A shard on disk: {@code shard.json}, with the inputs of a search or a copy of the result that is resampled. */
public final class ShardFolder {
    static final String FILE = "shard.json";
    private static final String RESULT = "result";

    public static final FolderKind KIND = FolderKind.marked("a shard", FILE, RESULT + "/.*|" + ResultFolder.DATA);
    private final ResultReader reader;

    public ShardFolder(Path folder) {
        if (!isShard(folder)) {
            throw new InputException(
                    Files.exists(folder)
                            ? folder + " is not a shard: it has no " + FILE + ". Shards are made with --shard."
                            : "The shard " + folder + " is missing: there is no such folder.");
        }
        reader = new ResultReader(folder, FILE);
    }

    private static boolean isShard(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    public static void write(Shard shard, Inputs inputs, Path folder) throws IOException {
        ResultWriter.writeInputs(inputs, Files.createDirectories(folder.resolve("data")));
        write(shard, folder);
    }

    public static void write(Shard shard, Path result, Path folder) throws IOException {
        Folders.copy(result, folder.resolve(RESULT));
        write(shard, folder);
    }

    private static void write(Shard shard, Path folder) throws IOException {
        var object = new JsonObject();
        object.addProperty("formatVersion", ResultJson.FORMAT_VERSION);
        object.addProperty("shard", shard.part().index());
        object.addProperty("shards", shard.part().count());
        object.addProperty("kind", shard.kind().name());
        object.addProperty("fingerprint", shard.fingerprint());
        object.addProperty("model", shard.model());
        ResultJson.store(shard.provenance(), object);
        object.add("warnings", Json.texts(shard.warnings()));
        object.add("candidates", Json.array(shard.candidates(), ResultJson::store));
        object.add("resamples", Json.array(shard.resamples(), ShardFolder::store));
        Json.write(folder.resolve(FILE), object, false);
    }

    private static JsonObject store(Resample resample) {
        var object = new JsonObject();
        object.addProperty("number", resample.number());
        object.addProperty(
                "drawn", Base64.getEncoder().encodeToString(resample.drawn().toByteArray()));
        object.addProperty(
                "stayed", Base64.getEncoder().encodeToString(resample.stayed().toByteArray()));
        object.add("jaccard", Json.array(resample.jaccard(), Json::number));
        object.add("parameters", Json.array(resample.parameters(), Json::number));
        return object;
    }

    private static Resample resample(JsonObject object) {
        Function<String, BitSet> bits =
                key -> BitSet.valueOf(Base64.getDecoder().decode(Json.text(object, key)));
        return new Resample(
                Json.get(object, "number").getAsInt(),
                bits.apply("drawn"),
                bits.apply("stayed"),
                Json.list(Json.get(object, "jaccard"), Json::number),
                Json.list(Json.get(object, "parameters"), Json::number));
    }

    public Shard shard() {
        return reader.index(json -> new Shard(
                new Shard.Part(
                        Json.get(json, "shard").getAsInt(),
                        Json.get(json, "shards").getAsInt()),
                Shard.Kind.valueOf(Json.text(json, "kind")),
                Json.text(json, "fingerprint"),
                Json.text(json, "model"),
                ResultJson.provenance(json),
                Json.texts(json, "warnings"),
                Json.objects(json, "candidates", ResultJson::candidate),
                Json.objects(json, "resamples", ShardFolder::resample)));
    }

    /** Of a search. */
    public Inputs inputs() {
        return reader.inputs();
    }

    /** Of a stability analysis. */
    public Path result() {
        return reader.folder().resolve(RESULT);
    }
}
