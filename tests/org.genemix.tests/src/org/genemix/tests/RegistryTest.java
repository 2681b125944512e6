package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.core.registry.Registry;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** A third party's family, registered while the product runs. */
class RegistryTest {
    @TempDir
    Path folder;

    /** Calls each gene by the sign of its first value. */
    private record Signs(String id, String optionName, double logLikelihood) implements ClusteringModel {
        @Override
        public String title() {
            return "Signs";
        }

        @Override
        public String citation() {
            return "None.";
        }

        @Override
        public String help() {
            return "For tests.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(Option.flag(optionName, "A flag of the plugin's."));
        }

        @Override
        public Problem pose(Dataset data, Options options) {
            return new SignProblem(data, logLikelihood);
        }
    }

    private record SignProblem(Dataset data, double logLikelihood) implements Problem {
        @Override
        public List<Structure> structures() {
            return List.of(Structure.of("by sign"));
        }

        @Override
        public List<Integer> defaultClusters() {
            return List.of();
        }

        @Override
        public Fit fit(Candidate candidate, Start start, FitContext context) {
            return restore(candidate, Parameters.empty());
        }

        @Override
        public Fit restore(Candidate candidate, Parameters parameters) {
            int[] labels = IntStream.range(0, data.matrix().geneCount())
                    .map(gene -> data.matrix().value(gene, 0) < 0 ? 0 : 1)
                    .toArray();
            return new SignFit(
                    candidate,
                    logLikelihood,
                    0,
                    true,
                    0,
                    parameters,
                    Memberships.ofLabels(labels, 2),
                    List.of("minus", "plus"));
        }
    }

    private record SignFit(
            Candidate candidate,
            double logLikelihood,
            int parameterCount,
            boolean converged,
            int iterations,
            Parameters parameters,
            Memberships memberships,
            List<String> clusterNames)
            implements Fit {}

    private static void whileInstalled(ClusteringModel model, Runnable check) {
        ServiceRegistration<ClusteringModel> service = FrameworkUtil.getBundle(RegistryTest.class)
                .getBundleContext()
                .registerService(ClusteringModel.class, model, null);
        try {
            check.run();
        } finally {
            service.unregister();
        }
    }

    @BeforeEach
    void writeMatrix() throws IOException {
        Files.writeString(folder.resolve("m"), "gene,a,b\ng,1.5,2\nh,-1,0\n");
    }

    @Test
    void aFamilyComesAndGoesAndItsResultStays() {
        try (var registry = new Registry()) {
            whileInstalled(new Signs("signs", "loud", -1), () -> {
                assertEquals(
                        "org.genemix.tests", registry.catalog().model("signs").bundle());
                assertTrue(Run.ok(folder, "list").out().contains("signs")
                        && Run.ok(folder, "fit signs --help").out().contains("--loud"));
                Run.ok(folder, "fit signs @m --loud --out @result");
            });
            assertThrows(InputException.class, () -> registry.catalog().model("signs"));
        }
        Result result = new ResultReader(folder.resolve("result")).result();
        assertEquals(
                List.of("plus", "minus"),
                result.genes().stream().map(GeneResult::cluster).toList());
        assertEquals("true", result.provenance().options().get("loud"));
    }

    @Test
    void aFaultyFamilyIsNamedAndTheRestStillWork() {
        whileInstalled(
                new Signs("signs", "group", -1),
                () -> assertTrue(Run.ok(folder, "list").err().contains("declares --group")));
        whileInstalled(new Signs("lmm-mixture", "loud", -1), () -> {
            Run help = Run.ok(folder, "fit lmm-mixture --help");
            assertTrue(help.err().contains("repeats the id") && help.out().contains("--structure"));
        });
        whileInstalled(new Signs("signs", "loud", Double.NaN), () -> {
            Run run = Run.of(folder, "fit signs @m --out @result");
            assertTrue(
                    run.status() == 1
                            && run.err().contains("signs (org.genemix.tests")
                            && run.err().contains("NaN"),
                    run.err());
        });
    }
}
