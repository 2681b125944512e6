package org.genemix.io.result;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import org.genemix.result.Notes;

/** The notes in {@code result.json}. Each key is left out where it has nothing to say. */
final class NotesJson {
    private NotesJson() {}

    static void store(Notes notes, JsonObject result) {
        if (!notes.method().isEmpty()) {
            result.addProperty("method", notes.method());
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
                result.has("clusterLabels")
                        ? Json.map(Json.get(result, "clusterLabels"), JsonElement::getAsString)
                        : Map.of(),
                result.has("additions")
                        ? Json.objects(
                                result,
                                "additions",
                                note -> new Notes.Note(
                                        Json.text(note, "name"), Json.text(note, "finding"), Json.text(note, "method")))
                        : List.of());
    }
}
