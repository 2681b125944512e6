package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Problem;
import org.genemix.api.Property;
import org.genemix.api.Start;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Registry;
import org.genemix.mixture.Distribution;
import org.genemix.mixture.SimpleProblem;
import org.genemix.testkit.ModelCheck;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stock families pass the public test kit, and it catches a family that breaks a promise. */
class TestKitTest {
    static Stream<Named<ClusteringModel>> families() {
        try (var registry = new Registry()) {
            return registry.catalog().models().stream().map(model -> Named.of(model.id(), model.value()));
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void aStockFamilyPasses(ClusteringModel model) {
        assertEquals(List.of(), ModelCheck.of(model).failures());
    }

    /** Normal with unit variance, and with one fault. */
    private record Faulty(String fault, Map<Property, String> exemptions) implements ClusteringModel {
        @Override
        public String id() {
            return "faulty";
        }

        @Override
        public String title() {
            return "Faulty";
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
            return List.of(Option.flag(fault.equals("declarations") ? "seed" : "loud", "A flag."));
        }

        @Override
        public Problem pose(Dataset data, Options options) {
            double shift = switch (fault) {
                case "determinism" -> System.nanoTime() % 1000;
                case "GENE_ORDER" -> data.matrix().value(0, 0);
                case "SAMPLE_ORDER" -> data.fileOrder()[0];
                default -> 0;
            };
            return new SimpleProblem(data, new Level(shift, fault)) {
                @Override
                public Fit fit(Candidate candidate, Start start, FitContext context) {
                    return super.fit(
                            candidate,
                            start,
                            fault.equals("cancellation") ? context.withSupervisor(new Supervisor() {}) : context);
                }
            };
        }
    }

    private record Level(double shift, String fault) implements Distribution {
        @Override
        public List<String> parameterNames() {
            return List.of("level");
        }

        @Override
        public double[] guess(double[] means, double variance) {
            return new double[] {means[0]};
        }

        @Override
        public double logDensity(double[] gene, double[] parameters) {
            return !fault.endsWith("logDensity") && Double.isNaN(gene[0])
                    ? 0
                    : shift - 5 * Math.pow(gene[0] - parameters[0], 2);
        }

        @Override
        public int sumCount() {
            return 2;
        }

        @Override
        public void accumulate(double[] gene, double weight, double[] parameters, double[] sums) {
            if (!Double.isNaN(gene[0]) || fault.endsWith("accumulate")) {
                sums[0] += weight;
                sums[1] += weight * gene[0];
            }
        }

        @Override
        public double[] maximize(double[] sums, double[] previous) {
            return new double[] {sums[1] / sums[0] + (fault.equals("MAXIMUM") ? 0.1 : 0)};
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "declarations",
                "determinism",
                "cancellation",
                "GENE_ORDER",
                "SAMPLE_ORDER",
                "MAXIMUM",
                "MISSING_CELLS: java.lang.ArithmeticException: logDensity",
                "MISSING_CELLS: java.lang.ArithmeticException: accumulate"
            })
    void aFaultIsNamed(String fault) {
        List<String> failures = ModelCheck.of(new Faulty(fault, Map.of())).failures();
        assertTrue(!failures.isEmpty() && failures.get(0).startsWith(fault), failures.toString());
    }

    @Test
    void anExemptionSparesItsCheck() {
        assertEquals(
                List.of(),
                ModelCheck.of(new Faulty("SAMPLE_ORDER", Map.of(Property.SAMPLE_ORDER, "it pairs samples by order")))
                        .failures());
    }
}
