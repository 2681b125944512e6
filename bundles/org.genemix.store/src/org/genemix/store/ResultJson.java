package org.genemix.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.result.CandidateResult;
import org.genemix.result.Provenance;
import org.genemix.result.Result;

/** The content of {@code result.json} and of the files in {@code candidates/}. */
final class ResultJson {
    static final String FILE = "result.json";
    static final int FORMAT_VERSION = 2;
    static final String DATA = "data";

    private ResultJson() {}

    static JsonObject store(Result result) {
        var object = new JsonObject();
        object.addProperty("formatVersion", FORMAT_VERSION);
        object.addProperty("model", result.family().id());
        object.addProperty("modelTitle", result.family().title());
        object.addProperty("citation", result.family().citation());
        object.addProperty("valueScale", result.family().scale().name());
        result.family().axisColumn().ifPresent(column -> object.addProperty("axisColumn", column));
        if (result.family().sortsByPattern()) {
            object.addProperty("sortsByPattern", true);
        }
        if (result.family().isCohort()) {
            object.addProperty("isCohort", true);
        }
        object.addProperty("criterion", result.criterion());
        result.optimalityGap().ifPresent(gap -> object.add("optimalityGap", Json.number(gap)));
        object.add("summary", Json.texts(result.summary()));
        NotesJson.store(result.warnings(), object);
        store(result.chosen()).asMap().forEach(object::add);
        object.add("clusterNames", Json.texts(result.clusters()));
        if (!result.family().titles().isEmpty()) {
            object.add("clusterTitles", Json.object(result.family().titles(), JsonPrimitive::new));
        }
        NotesJson.store(result.notes(), object);

        store(result.provenance(), object);
        object.add("candidates", Json.array(result.candidates(), candidate -> new JsonPrimitive(fileName(candidate))));
        object.add("tables", Json.array(result.tables(), ResultJson::store));
        object.add(
                "figures",
                Json.texts(result.figures().stream().map(Figure::name).toList()));
        return object;
    }

    /** A structure's name is the family's to choose, so it is spelled in signs that any file system takes. */
    static String fileName(CandidateResult candidate) {
        return Pattern.compile("[^A-Za-z0-9-]")
                        .matcher(candidate.structure())
                        .replaceAll(
                                sign -> "_" + Integer.toHexString(sign.group().codePointAt(0)))
                + "-K" + candidate.clusters() + ".json";
    }

    static JsonObject store(CandidateResult candidate) {
        var object = new JsonObject();
        object.addProperty("structure", candidate.structure());
        object.addProperty("clusters", candidate.clusters());
        object.add("logLikelihood", Json.number(candidate.logLikelihood()));
        object.addProperty("parameterCount", candidate.parameterCount());
        object.add("criteria", Json.object(candidate.criteria(), Json::number));
        object.addProperty("converged", candidate.converged());
        object.addProperty("iterations", candidate.iterations());
        object.addProperty("note", candidate.note());
        object.add("parameters", Json.store(candidate.parameters()));
        return object;
    }

    static CandidateResult candidate(JsonObject object) {
        return new CandidateResult(
                Json.text(object, "structure"),
                Json.get(object, "clusters").getAsInt(),
                Json.number(Json.get(object, "logLikelihood")),
                Json.get(object, "parameterCount").getAsInt(),
                Json.map(Json.get(object, "criteria"), Json::number),
                Json.get(object, "converged").getAsBoolean(),
                Json.get(object, "iterations").getAsInt(),
                Json.text(object, "note"),
                Json.parameters(Json.get(object, "parameters")));
    }

    static JsonObject store(Table table) {
        var object = new JsonObject();
        object.addProperty("name", table.name());
        object.addProperty("title", table.title());
        object.addProperty("caption", table.caption());
        object.addProperty("perGene", table.isPerGene());
        object.add(
                "textColumns",
                Json.array(
                        IntStream.range(0, table.columns().size())
                                .filter(column -> table.columns().get(column) instanceof Table.TextColumn)
                                .boxed()
                                .toList(),
                        JsonPrimitive::new));
        return object;
    }

    static void store(Provenance provenance, JsonObject result) {
        result.add("options", Json.object(provenance.options(), JsonPrimitive::new));
        result.add("modelOptions", Json.texts(provenance.familyOptions()));
        result.addProperty("seed", provenance.seed());
        var object = new JsonObject();
        object.add("inputs", Json.array(provenance.inputs(), ResultJson::store));
        object.add("steps", Json.array(provenance.steps(), ResultJson::store));
        if (provenance.preparation() != Provenance.FIRST_PREPARATION) {
            object.addProperty("preparation", provenance.preparation());
        }
        object.add("bundles", Json.object(provenance.bundles(), JsonPrimitive::new));
        object.addProperty("java", provenance.java());
        result.add("provenance", object);
    }

    private static JsonObject store(Provenance.Input input) {
        var object = new JsonObject();
        object.addProperty("role", input.role());
        object.addProperty("file", input.file());
        object.addProperty("sha256", input.sha256());
        return object;
    }

    private static JsonObject store(Provenance.Step step) {
        var object = new JsonObject();
        object.addProperty("name", step.name());
        object.addProperty("description", step.description());
        object.addProperty("genesRemoved", step.genesRemoved());
        object.addProperty("genes", step.genes());
        object.addProperty("samples", step.samples());
        return object;
    }

    static Provenance provenance(JsonObject result) {
        JsonObject object = Json.get(result, "provenance").getAsJsonObject();
        return new Provenance(
                Json.map(Json.get(result, "options"), JsonElement::getAsString),
                result.has("modelOptions") ? Json.texts(result, "modelOptions") : List.of(),
                Json.get(result, "seed").getAsLong(),
                Json.objects(
                        object,
                        "inputs",
                        input -> new Provenance.Input(
                                Json.text(input, "role"), Json.text(input, "file"), Json.text(input, "sha256"))),
                Json.objects(
                        object,
                        "steps",
                        step -> new Provenance.Step(
                                Json.text(step, "name"),
                                Json.text(step, "description"),
                                Json.get(step, "genesRemoved").getAsInt(),
                                Json.get(step, "genes").getAsInt(),
                                Json.get(step, "samples").getAsInt())),
                object.has("preparation") ? Json.get(object, "preparation").getAsInt() : Provenance.FIRST_PREPARATION,
                Json.map(Json.get(object, "bundles"), JsonElement::getAsString),
                Json.text(object, "java"));
    }
}
