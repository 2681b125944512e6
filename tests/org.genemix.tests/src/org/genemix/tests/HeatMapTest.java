package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.genemix.api.output.Layer;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored heat map of one cluster, in which every gene is equally sure. */
class HeatMapTest {
    private static Layer.HeatMap map;

    @BeforeAll
    static void fit(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("matrix.csv"), """
                gene,s1,s2,s3,s4
                d,-0.4,0.1,0.3,-0.2
                a,0.3,-0.5,0.2,0.1
                c,0.5,0.2,-0.6,-0.3
                b,-0.1,0.4,-0.2,0.6
                """);
        Files.writeString(folder.resolve("sheet.csv"), "sample,diet\ns1,lean\ns2,fat\ns3,lean\ns4,fat\n");
        Run.ok(
                folder,
                "fit lmm-mixture @matrix.csv --samples @sheet.csv --group diet --structure E0-M1 --clusters 1 --out @result");
        map = (Layer.HeatMap) new ResultReader(folder.resolve("result"))
                .result().figures().stream()
                        .filter(figure -> figure.name().equals("heatmap"))
                        .findFirst()
                        .orElseThrow()
                        .panels()
                        .get(0)
                        .layers()
                        .get(0);
    }

    @Test
    void equallySureGenesStandByNameAndNotByValue() {
        assertEquals(
                List.of(0.3, -0.1, 0.5, -0.4),
                map.rows().stream().map(row -> row.get(0)).toList());
    }

    @Test
    void theGroupsStandAboveTheirSamples() {
        assertEquals(
                List.of(new Layer.Strip("diet", List.of(new Layer.Span("lean", 0, 2), new Layer.Span("fat", 1, 2)))),
                map.strips());
        assertEquals(List.of(0.3, 0.2, -0.5, 0.1), map.rows().get(0));
    }
}
