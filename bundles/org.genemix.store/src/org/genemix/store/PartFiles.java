package org.genemix.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.genemix.result.CombinedPart;

/** The experiments of a combined result: {@code sets.json}, and each one's fits beside it. */
final class PartFiles {
    static final String INDEX = "sets.json";

    private PartFiles() {}

    private static String fitsFile(int place) {
        return "set-" + (place + 1) + ".npy";
    }

    static void write(List<CombinedPart> parts, Path folder) throws IOException {
        var sets = new JsonArray();
        for (CombinedPart part : parts) {
            Npy.write(folder.resolve(fitsFile(sets.size())), part.fits());
            var object = new JsonObject();
            object.addProperty("name", part.name());
            object.addProperty("description", part.description());
            object.add("groups", Json.texts(part.groups()));
            object.add(
                    "axes",
                    Json.array(
                            part.axes(),
                            axis -> Json.array(Arrays.stream(axis).boxed().toList(), Json::number)));
            object.addProperty("columns", part.fits().sampleCount());
            sets.add(object);
        }
        if (!parts.isEmpty()) {
            var index = new JsonObject();
            index.add("sets", sets);
            Json.write(folder.resolve(INDEX), index, true);
        }
    }

    static List<CombinedPart> read(Path index, List<String> genes) throws IOException {
        var parts = new ArrayList<CombinedPart>();
        for (JsonObject object : Json.objects(Json.read(index), "sets", Function.identity())) {
            parts.add(new CombinedPart(
                    Json.text(object, "name"),
                    Json.text(object, "description"),
                    Json.texts(object, "groups"),
                    Json.list(
                            Json.get(object, "axes"),
                            axis -> Json.list(axis, Json::number).stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray()),
                    Npy.read(
                            index.resolveSibling(fitsFile(parts.size())),
                            genes,
                            CombinedPart.columns(Json.get(object, "columns").getAsInt()))));
        }
        return parts;
    }
}
