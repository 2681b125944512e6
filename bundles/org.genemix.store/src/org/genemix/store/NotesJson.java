package org.genemix.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.result.Notes;
import org.genemix.result.Remedy;
import org.genemix.result.View;
import org.genemix.result.Warning;

/** The notes in {@code result.json}. Each key is left out where it has nothing to say. */
final class NotesJson {
    private NotesJson() {}

    static void store(Notes notes, JsonObject result) {
        if (!notes.method().isEmpty()) {
            result.addProperty("method", notes.method());
        }
        if (!notes.details().isEmpty()) {
            result.add("details", Json.texts(notes.details()));
        }
        if (!notes.view().equals(View.WHOLE)) {
            result.add("view", store(notes.view()));
        }
        if (!notes.labels().isEmpty()) {
            result.add("clusterLabels", Json.object(notes.labels(), JsonPrimitive::new));
        }
        if (!notes.additions().isEmpty()) {
            result.add("additions", Json.array(notes.additions(), note -> {
                var object = new JsonObject();
                object.addProperty("name", note.name());
                object.addProperty("finding", note.finding());
                object.addProperty("method", note.method());
                return object;
            }));
        }
    }

    static Notes notes(JsonObject result) {
        return new Notes(
                result.has("method") ? Json.text(result, "method") : "",
                result.has("details") ? Json.texts(result, "details") : List.of(),
                result.has("clusterLabels")
                        ? Json.map(Json.get(result, "clusterLabels"), JsonElement::getAsString)
                        : Map.of(),
                result.has("additions")
                        ? Json.objects(
                                result,
                                "additions",
                                note -> new Notes.Note(
                                        Json.text(note, "name"), Json.text(note, "finding"), Json.text(note, "method")))
                        : List.of(),
                result.has("view") ? view(result.getAsJsonObject("view")) : View.WHOLE);
    }

    private static JsonObject store(View view) {
        var object = new JsonObject();
        object.addProperty("minProbability", view.cuts().probability());
        object.addProperty("minFold", view.cuts().foldChange());
        object.add(
                "colours",
                Json.object(view.colours(), colour -> new JsonPrimitive(String.format(Locale.ROOT, "#%06x", colour))));
        object.add(
                "panels",
                Json.texts(view.paper().parts().stream().map(View.Part::word).toList()));
        object.add("clusters", Json.texts(view.paper().clusters()));
        object.add("genes", Json.texts(view.paper().genes()));
        object.addProperty("width", view.paper().width());
        object.addProperty("trait", view.paper().trait());
        return object;
    }

    private static View view(JsonObject object) {
        return new View(
                new View.Cuts(
                        Json.number(Json.get(object, "minProbability")), Json.number(Json.get(object, "minFold"))),
                Json.map(Json.get(object, "colours"), colour -> Integer.decode(colour.getAsString())),
                new View.Paper(
                        Json.texts(object, "panels").stream().map(View.Part::of).toList(),
                        Json.texts(object, "clusters"),
                        Json.texts(object, "genes"),
                        Json.text(object, "width"),
                        Json.text(object, "trait")));
    }

    /** The texts stand by themselves, and each remedy says which of them it is for. */
    static void store(List<Warning> warnings, JsonObject result) {
        result.add("warnings", Json.texts(warnings.stream().map(Warning::text).toList()));
        var remedies = new JsonArray();
        IntStream.range(0, warnings.size())
                .forEach(at -> warnings.get(at).remedy().ifPresent(remedy -> {
                    var object = new JsonObject();
                    object.addProperty("warning", at + 1);
                    object.addProperty("action", remedy.action());
                    object.add("options", Json.object(new TreeMap<>(remedy.options()), JsonPrimitive::new));
                    remedies.add(object);
                }));
        result.add("remedies", remedies);
    }

    static List<Warning> warnings(JsonObject result) {
        var warnings = new ArrayList<>(
                Json.texts(result, "warnings").stream().map(Warning::of).toList());
        for (JsonObject remedy : result.has("remedies")
                ? Json.objects(result, "remedies", Function.identity())
                : List.<JsonObject>of()) {
            int at = Json.get(remedy, "warning").getAsInt() - 1;
            warnings.set(
                    at,
                    Warning.of(
                            warnings.get(at).text(),
                            new Remedy(
                                    Json.text(remedy, "action"),
                                    Json.map(Json.get(remedy, "options"), JsonElement::getAsString))));
        }
        return warnings;
    }
}
