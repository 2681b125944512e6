package org.genemix.store;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.genemix.api.output.Parameters;

/** JSON files, and the stored form of parameters. A number that is not finite is null. */
final class Json {
    private Json() {}

    static void write(Path file, JsonElement content, boolean indented) throws IOException {
        var builder = new GsonBuilder().disableHtmlEscaping().serializeNulls();
        Gson gson = (indented ? builder.setPrettyPrinting() : builder).create();
        try (Writer out = Files.newBufferedWriter(file)) {
            write(content, gson, gson.newJsonWriter(out));
            out.write('\n');
        }
    }

    /** A vector of numbers takes one line. */
    private static void write(JsonElement content, Gson gson, JsonWriter out) throws IOException {
        if (content instanceof JsonObject object) {
            out.beginObject();
            for (var entry : object.entrySet()) {
                write(entry.getValue(), gson, out.name(entry.getKey()));
            }
            out.endObject();
        } else if (content instanceof JsonArray array
                && !array.isEmpty()
                && array.get(0) instanceof JsonPrimitive first
                && first.isNumber()) {
            out.jsonValue(array.toString());
        } else if (content instanceof JsonArray array) {
            out.beginArray();
            for (JsonElement item : array) {
                write(item, gson, out);
            }
            out.endArray();
        } else {
            gson.getAdapter(JsonElement.class).write(out, content);
        }
    }

    static JsonObject read(Path file) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }

    static JsonElement number(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    static double number(JsonElement stored) {
        return stored.isJsonNull() ? Double.NaN : stored.getAsDouble();
    }

    static JsonElement get(JsonObject object, String key) {
        return Optional.ofNullable(object.get(key))
                .orElseThrow(() -> new IllegalArgumentException("it has no '" + key + "'"));
    }

    static String text(JsonObject object, String key) {
        return get(object, key).getAsString();
    }

    static <T> JsonArray array(List<T> items, Function<T, JsonElement> store) {
        var array = new JsonArray();
        items.forEach(item -> array.add(store.apply(item)));
        return array;
    }

    static JsonArray texts(List<String> texts) {
        return array(texts, JsonPrimitive::new);
    }

    static List<String> texts(JsonObject object, String key) {
        return list(get(object, key), JsonElement::getAsString);
    }

    static <T> List<T> list(JsonElement stored, Function<JsonElement, T> load) {
        return stored.getAsJsonArray().asList().stream().map(load).toList();
    }

    static <T> List<T> objects(JsonObject object, String key, Function<JsonObject, T> load) {
        return list(get(object, key), item -> load.apply(item.getAsJsonObject()));
    }

    static <T> JsonObject object(Map<String, T> entries, Function<T, JsonElement> store) {
        var object = new JsonObject();
        entries.forEach((key, value) -> object.add(key, store.apply(value)));
        return object;
    }

    static <T> Map<String, T> map(JsonElement stored, Function<JsonElement, T> load) {
        var entries = new LinkedHashMap<String, T>();
        stored.getAsJsonObject().asMap().forEach((key, value) -> entries.put(key, load.apply(value)));
        return entries;
    }

    static JsonObject store(Parameters parameters) {
        return object(parameters.values(), Json::storeValue);
    }

    static Parameters parameters(JsonElement stored) {
        Parameters parameters = Parameters.empty();
        for (var entry : map(stored, Json::loadValue).entrySet()) {
            parameters = parameters.with(entry.getKey(), entry.getValue());
        }
        return parameters;
    }

    private static JsonElement storeValue(Parameters.Value value) {
        if (value instanceof Parameters.Sequence sequence) {
            return array(sequence.items(), Json::storeValue);
        }
        return value instanceof Parameters.Scalar scalar
                ? number(scalar.number())
                : new JsonPrimitive(((Parameters.Text) value).text());
    }

    private static Parameters.Value loadValue(JsonElement stored) {
        if (stored.isJsonArray()) {
            return new Parameters.Sequence(list(stored, Json::loadValue));
        }
        return stored.getAsJsonPrimitive().isNumber()
                ? new Parameters.Scalar(stored.getAsDouble())
                : new Parameters.Text(stored.getAsString());
    }
}
