package org.genemix.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.result.Learnt;
import org.genemix.result.PreparedData;
import org.genemix.result.TextTable;

/** A data set as it was prepared: {@code prepared.json} for its design and what was learnt, with its values and samples beside it. */
final class PreparedFiles {
    static final String INDEX = "prepared.json";
    static final String VALUES = "prepared.npy";
    static final String SAMPLES = "prepared-samples.tsv";
    static final String READS_PER_BASE = "reads-per-base.npy";
    static final String CURVES = "curves.npy";

    private PreparedFiles() {}

    static void write(PreparedData prepared, Path folder) throws IOException {
        Dataset data = prepared.data();
        Npy.write(folder.resolve(VALUES), data.matrix());
        Tsv.write(folder.resolve(SAMPLES), TextTable.of(data.sheet()));
        if (prepared.curves().isPresent()) {
            Npy.write(folder.resolve(CURVES), prepared.curves().get());
        }
        var object = new JsonObject();
        object.addProperty("valueScale", data.scale().name());
        object.addProperty("valueLabel", prepared.valueLabel());
        object.addProperty("keepsFoldChanges", prepared.keepsFoldChanges());
        object.addProperty("hasCurves", prepared.curves().isPresent());
        object.add("orderInMatrix", places(data.fileOrder()));
        object.add("orderInSheet", places(data.sheetOrder()));
        data.sizeFactors()
                .ifPresent(sizes -> object.add(
                        "sizeFactors", Json.array(Arrays.stream(sizes).boxed().toList(), Json::number)));
        object.add("design", store(data));
        object.addProperty("valuesAsRead", prepared.learnt().values());
        object.addProperty(
                "usableGenes",
                Base64.getEncoder().encodeToString(prepared.learnt().usable().toByteArray()));
        object.add("learnt", Json.store(prepared.learnt().numbers()));
        prepared.undrawn().ifPresent(figures -> object.add("undrawnFigures", Json.array(figures, FigureJson::store)));
        Json.write(folder.resolve(INDEX), object, false);
    }

    private static JsonArray places(int[] order) {
        return Json.array(Arrays.stream(order).boxed().toList(), JsonPrimitive::new);
    }

    private static JsonObject store(Dataset data) {
        Design design = data.design();
        var object = new JsonObject();
        data.groupColumn().ifPresent(column -> object.addProperty("group", column));
        object.add("factors", Json.texts(data.factors()));
        data.timeColumn().ifPresent(column -> object.addProperty("time", column));
        design.subject().ifPresent(column -> object.addProperty("subject", column));
        design.dataSets().ifPresent(column -> object.addProperty("dataSets", column));
        object.add("batches", Json.texts(design.batches()));
        object.add("covariates", Json.texts(design.covariates()));
        object.add("orders", Json.object(design.orders(), Json::texts));
        design.reference().ifPresent(group -> object.addProperty("reference", group));
        object.addProperty("curveSize", design.curveSize());
        design.cycle().ifPresent(period -> object.addProperty("cycle", period));
        object.add("sharedStart", Json.texts(design.sharedStart()));
        object.add("response", Json.texts(design.response()));
        return object;
    }

    static boolean hasCurves(JsonObject index) {
        return Json.get(index, "hasCurves").getAsBoolean();
    }

    static PreparedData read(JsonObject index, Dataset values, Optional<ExpressionMatrix> curves) {
        Function<String, int[]> order = key -> {
            int[] places = Json.list(Json.get(index, key), JsonElement::getAsInt).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (!Arrays.equals(
                    Arrays.stream(places).sorted().toArray(),
                    IntStream.range(0, values.matrix().sampleCount()).toArray())) {
                throw new IllegalArgumentException("it is not of the samples in " + VALUES);
            }
            return places;
        };
        Dataset data = designed(values, Json.get(index, "design").getAsJsonObject())
                .orderedAs(order.apply("orderInMatrix"), order.apply("orderInSheet"))
                .withScale(ValueScale.valueOf(Json.text(index, "valueScale")));
        return new PreparedData(
                index.has("sizeFactors")
                        ? data.withSizeFactors(Json.list(Json.get(index, "sizeFactors"), Json::number).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                        : data,
                curves,
                Json.text(index, "valueLabel"),
                Json.get(index, "keepsFoldChanges").getAsBoolean(),
                new Learnt(
                        Json.text(index, "valuesAsRead"),
                        BitSet.valueOf(Base64.getDecoder().decode(Json.text(index, "usableGenes"))),
                        Json.parameters(Json.get(index, "learnt"))),
                index.has("undrawnFigures")
                        ? Optional.of(Json.objects(index, "undrawnFigures", FigureJson::figure))
                        : Optional.empty());
    }

    private static Dataset designed(Dataset values, JsonObject object) {
        Function<String, Optional<String>> text =
                key -> Optional.ofNullable(object.get(key)).map(JsonElement::getAsString);
        Design design = Design.plain()
                .withBatches(Json.texts(object, "batches"))
                .withCovariates(Json.texts(object, "covariates"))
                .withCurve(Json.get(object, "curveSize").getAsInt())
                .withSharedStart(Json.texts(object, "sharedStart"))
                .withResponse(Json.texts(object, "response"));
        design = text.apply("subject").map(design::withSubject).orElse(design);
        design = text.apply("dataSets").map(design::withDataSets).orElse(design);
        design = text.apply("reference").map(design::withReference).orElse(design);
        design =
                object.has("cycle") ? design.withCycle(Json.get(object, "cycle").getAsDouble()) : design;
        for (var order : Json.map(Json.get(object, "orders"), levels -> Json.list(levels, JsonElement::getAsString))
                .entrySet()) {
            design = design.withOrder(order.getKey(), order.getValue());
        }
        Dataset grouped = text.apply("group")
                .map(column -> values.groupedBy(column).withFactors(Json.texts(object, "factors")))
                .orElse(values);
        Dataset data = text.apply("time").map(grouped::timedBy).orElse(grouped).withDesign(design);
        Stream.of(data.groupColumn().stream(), data.factors().stream(), data.timeColumn().stream())
                .flatMap(Function.identity())
                .filter(column -> !data.sheet().columns().contains(column))
                .findFirst()
                .ifPresent(column -> {
                    throw new IllegalArgumentException("its column '" + column + "' is not in " + SAMPLES);
                });
        return data;
    }
}
