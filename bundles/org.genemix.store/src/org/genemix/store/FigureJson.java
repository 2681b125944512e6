package org.genemix.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.function.Function;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.internal.text.Decimals;

/** The stored description of a figure, from which it can be drawn again without its family. */
final class FigureJson {
    /** Far finer than any drawing. */
    private static final int DIGITS = 7;

    private FigureJson() {}

    static JsonObject store(Figure figure) {
        var object = new JsonObject();
        object.addProperty("name", figure.name());
        object.addProperty("title", figure.title());
        object.addProperty("caption", figure.caption());
        object.add("panels", Json.array(figure.panels(), FigureJson::store));
        return object;
    }

    static Figure figure(JsonObject object) {
        return new Figure(
                Json.text(object, "name"),
                Json.text(object, "title"),
                Json.text(object, "caption"),
                Json.objects(object, "panels", FigureJson::panel));
    }

    private static JsonObject store(Panel panel) {
        var object = new JsonObject();
        object.addProperty("title", panel.title());
        object.add("x", store(panel.x()));
        object.add("y", store(panel.y()));
        object.add("layers", Json.array(panel.layers(), FigureJson::store));
        return object;
    }

    private static Panel panel(JsonObject object) {
        return new Panel(
                Json.text(object, "title"),
                axis(Json.get(object, "x").getAsJsonObject()),
                axis(Json.get(object, "y").getAsJsonObject()),
                Json.objects(object, "layers", FigureJson::layer));
    }

    private static JsonObject store(Axis axis) {
        var object = new JsonObject();
        object.addProperty("label", axis.label());
        object.addProperty("scale", axis.scale().name());
        object.add("categories", Json.texts(axis.categories()));
        return object;
    }

    private static Axis axis(JsonObject object) {
        return new Axis(
                Json.text(object, "label"),
                Axis.Scale.valueOf(Json.text(object, "scale")),
                Json.texts(object, "categories"));
    }

    private static JsonObject store(Layer layer) {
        var object = new JsonObject();
        object.addProperty("color", layer.style().color());
        object.addProperty("emphasis", layer.style().emphasis().name());
        object.addProperty("label", layer.style().label());
        if (layer instanceof Layer.Line line) {
            store(object, "line", line.x(), line.y());
        } else if (layer instanceof Layer.Points points) {
            store(object, "points", points.x(), points.y());
        } else if (layer instanceof Layer.Band band) {
            store(object, "band", band.x(), band.lower());
            object.add("upper", store(band.upper()));
        } else if (layer instanceof Layer.Bars bars) {
            store(object, "bars", bars.x(), bars.y());
            object.addProperty("width", bars.width());
        } else if (layer instanceof Layer.Bubbles bubbles) {
            store(object, "bubbles", bubbles.x(), bubbles.y());
            object.add("sizes", store(bubbles.sizes()));
        } else if (layer instanceof Layer.RowLabels labels) {
            object.addProperty("kind", "rowLabels");
            object.add("rows", store(labels.rows()));
            object.add("labels", Json.texts(labels.labels()));
        } else if (layer instanceof Layer.Tiles tiles) {
            object.addProperty("kind", "tiles");
            object.add("rows", Json.array(tiles.rows(), FigureJson::store));
        } else if (layer instanceof Layer.Correlations tiles) {
            object.addProperty("kind", "correlations");
            object.add("rows", Json.array(tiles.rows(), FigureJson::store));
            object.add("sure", Json.array(tiles.sure(), row -> Json.array(row, JsonPrimitive::new)));
        } else if (layer instanceof Layer.HeatMap map) {
            object.addProperty("kind", "heatMap");
            object.addProperty("limit", map.limit());
            object.add("groups", Json.array(map.groups(), FigureJson::store));
            if (!map.strips().isEmpty()) {
                object.add("strips", Json.array(map.strips(), FigureJson::store));
            }
            object.add("rows", Json.array(map.rows(), FigureJson::store));
        }
        return object;
    }

    private static void store(JsonObject object, String kind, List<Double> x, List<Double> y) {
        object.addProperty("kind", kind);
        object.add("x", store(x));
        object.add("y", store(y));
    }

    private static Layer layer(JsonObject object) {
        var style = new Style(
                Json.get(object, "color").getAsInt(),
                Style.Emphasis.valueOf(Json.text(object, "emphasis")),
                Json.text(object, "label"));
        Function<String, List<Double>> series = key -> numbers(Json.get(object, key));
        return switch (Json.text(object, "kind")) {
            case "line" -> new Layer.Line(style, series.apply("x"), series.apply("y"));
            case "points" -> new Layer.Points(style, series.apply("x"), series.apply("y"));
            case "band" -> new Layer.Band(style, series.apply("x"), series.apply("y"), series.apply("upper"));
            case "bars" ->
                new Layer.Bars(
                        style,
                        series.apply("x"),
                        series.apply("y"),
                        Json.get(object, "width").getAsDouble());
            case "bubbles" -> new Layer.Bubbles(style, series.apply("x"), series.apply("y"), series.apply("sizes"));
            case "rowLabels" -> new Layer.RowLabels(style, series.apply("rows"), Json.texts(object, "labels"));
            case "tiles" -> new Layer.Tiles(style, Json.list(Json.get(object, "rows"), FigureJson::numbers));
            case "correlations" ->
                new Layer.Correlations(
                        style,
                        Json.list(Json.get(object, "rows"), FigureJson::numbers),
                        Json.list(Json.get(object, "sure"), row -> Json.list(row, JsonElement::getAsBoolean)));
            case "heatMap" ->
                new Layer.HeatMap(
                        style,
                        Json.list(Json.get(object, "rows"), FigureJson::numbers),
                        Json.objects(object, "groups", FigureJson::group),
                        object.has("strips") ? Json.objects(object, "strips", FigureJson::strip) : List.of(),
                        Json.get(object, "limit").getAsDouble());
            default ->
                throw new IllegalArgumentException(
                        "the kind of layer '" + Json.text(object, "kind") + "' is not known");
        };
    }

    private static JsonObject store(Layer.RowGroup group) {
        var object = new JsonObject();
        object.addProperty("label", group.label());
        object.addProperty("color", group.color());
        object.addProperty("rows", group.rows());
        return object;
    }

    private static Layer.RowGroup group(JsonObject object) {
        return new Layer.RowGroup(
                Json.text(object, "label"),
                Json.get(object, "color").getAsInt(),
                Json.get(object, "rows").getAsInt());
    }

    private static JsonObject store(Layer.Strip strip) {
        var object = new JsonObject();
        object.addProperty("name", strip.name());
        object.add("spans", Json.array(strip.spans(), FigureJson::store));
        return object;
    }

    private static Layer.Strip strip(JsonObject object) {
        return new Layer.Strip(Json.text(object, "name"), Json.objects(object, "spans", FigureJson::span));
    }

    private static JsonObject store(Layer.Span span) {
        var object = new JsonObject();
        object.addProperty("label", span.label());
        object.addProperty("shade", span.shade());
        object.addProperty("columns", span.columns());
        return object;
    }

    private static Layer.Span span(JsonObject object) {
        return new Layer.Span(
                Json.text(object, "label"),
                Json.get(object, "shade").getAsDouble(),
                Json.get(object, "columns").getAsInt());
    }

    private static JsonArray store(List<Double> numbers) {
        return Json.array(numbers, value -> Json.number(Decimals.parse(Decimals.rounded(value, DIGITS))));
    }

    private static List<Double> numbers(JsonElement stored) {
        return Json.list(stored, Json::number);
    }
}
