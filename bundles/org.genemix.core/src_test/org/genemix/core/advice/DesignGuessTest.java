package org.genemix.core.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignGuessTest {
    /** A sheet is written as heading=values, with one character for each sample. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            group=aabbcc sex=mfmfmf                                | --group group
            Condition=aabb batch=1212                              | --group Condition
            condition=aaaabbbb time=00110011                       | --group condition,time --time time
            group=aabbccdd condition=xxxxyyyy                      | --group group
            time=00110011 strain=aaaabbbb replicate=12121212       | --group strain,time --time time
            tissue=aabbcc organ=xxyyzz lane=121212 sample_id=uvwxyz | --group tissue
            time=012345                                            | --time time
            title=abcdef                                           | ''
            diet=aaabbb line=xyzxyz                                | --group line; --group diet
            strain=aaabbb time=012012                              | --group strain,time --time time; --group time --time time
            """)
    void aSheetHasTheseReadings(String written, String expected) {
        List<String> samples = Simulator.geneNames(written.split("[= ]")[1].length());
        SampleSheet sheet = SampleSheet.of(samples);
        for (String column : written.split(" ")) {
            sheet = sheet.with(column.split("=")[0], List.of(column.split("=")[1].split("")));
        }
        assertEquals(
                expected,
                DesignGuess.of(Dataset.of(
                                ExpressionMatrix.of(List.of("g"), samples, new double[1][samples.size()]), sheet))
                        .stream()
                        .map(guess -> String.join(" ", guess.arguments()))
                        .collect(Collectors.joining("; ")));
    }
}
