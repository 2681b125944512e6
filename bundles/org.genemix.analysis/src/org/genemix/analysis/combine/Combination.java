package org.genemix.analysis.combine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.result.CombinedPart;
import org.genemix.result.GeneNames;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.store.ResultReader;

/** The experiments of several results side by side, with their genes matched. */
public final class Combination {
    /** A set must share so many genes with the others, and this share of the smaller side's. */
    private static final int FEWEST_SHARED = 20;

    private static final double LEAST_SHARED = 0.05;

    /** @param rows for each joined gene so far, its row here or −1 */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Source(String name, Inputs inputs, int[] rows) {
        int row(int gene) {
            return gene < rows.length ? rows[gene] : -1;
        }
    }

    private final List<Source> sources = new ArrayList<>();
    private final List<GeneName> genes = new ArrayList<>();

    /** @throws InputException if they share next to no genes, or share samples */
    public Combination(List<Path> folders, Supervisor supervisor) {
        for (Path folder : folders) {
            String name = freeName(new ResultReader(folder).folder());
            supervisor.report("reading " + name);
            StoredAnalysis stored = StoredAnalysis.read(folder);
            Inputs inputs = OnePart.of(name, stored, supervisor);
            requireIndependent(name, inputs);
            Map<String, GeneName> names = stored.result().names().stream()
                    .collect(Collectors.toMap(GeneName::id, Function.identity(), (first, second) -> first));
            sources.add(new Source(
                    name,
                    inputs,
                    match(
                            name,
                            inputs.matrix().genes().stream()
                                    .map(id -> names.getOrDefault(id, GeneName.of(id)))
                                    .toList())));
        }
    }

    private Stream<CombinedPart> parts() {
        return sources.stream().flatMap(source -> source.inputs().parts().stream());
    }

    /** The folder's name; where that is taken, with its parent's or a number. */
    private String freeName(Path folder) {
        Path whole = folder.toAbsolutePath().normalize();
        String own = String.valueOf(whole.getFileName());
        return Stream.concat(
                        Stream.of(
                                own,
                                Optional.ofNullable(whole.getParent())
                                        .map(Path::getFileName)
                                        .map(parent -> parent + "-" + own)
                                        .orElse(own)),
                        IntStream.iterate(2, number -> number + 1).mapToObj(number -> own + "-" + number))
                .filter(name -> parts().noneMatch(part -> part.name().equals(name)))
                .findFirst()
                .orElseThrow();
    }

    /** The same samples twice would count as twice the evidence. */
    private void requireIndependent(String name, Inputs inputs) {
        Set<String> samples = samples(inputs);
        sources.stream()
                .filter(source -> !Collections.disjoint(samples(source.inputs()), samples))
                .findFirst()
                .ifPresent(source -> {
                    throw new InputException(
                            source.name() + " and " + name
                                    + " hold the same samples of the same file, which would count twice. Combine different experiments; 'genemix compare' sets two results of one experiment side by side.");
                });
        inputs.parts().stream()
                .filter(part -> parts().anyMatch(known -> known.name().equals(part.name())))
                .findFirst()
                .ifPresent(part -> {
                    throw new InputException(name + " holds a data set called '" + part.name()
                            + "', as an earlier result does. Give " + name + " first.");
                });
    }

    /** Each as its file's hash and its own name. */
    private static Set<String> samples(Inputs inputs) {
        Map<String, String> hashes =
                inputs.files().stream().collect(Collectors.toMap(Provenance.Input::file, Provenance.Input::sha256));
        List<String> sets = inputs.sheet().text(CombinedPart.SET);
        return IntStream.range(0, sets.size())
                .mapToObj(sample -> hashes.get(sets.get(sample))
                        + inputs.sheet()
                                .samples()
                                .get(sample)
                                .substring(sets.get(sample).length()))
                .collect(Collectors.toSet());
    }

    /** A gene that could be several of the others, or whose match is taken, stays apart. */
    private int[] match(String name, List<GeneName> own) {
        int known = genes.size();
        Map<GeneName, GeneMatcher.Match> matches = new GeneMatcher(List.copyOf(genes)).findGenes(own);
        int[] rows = new int[known + own.size()];
        Arrays.fill(rows, -1);
        int shared = 0;
        for (int row = 0; row < own.size(); row++) {
            List<Integer> found = Optional.ofNullable(matches.get(own.get(row)))
                    .map(GeneMatcher.Match::genes)
                    .orElse(List.of());
            if (found.size() == 1 && rows[found.get(0)] < 0) {
                GeneName first = genes.get(found.get(0));
                rows[found.get(0)] = row;
                genes.set(found.get(0), first.with(own.get(row)).with(first));
                shared++;
            } else {
                rows[genes.size()] = row;
                genes.add(own.get(row));
            }
        }
        if (known > 0 && shared < Math.max(FEWEST_SHARED, LEAST_SHARED * Math.min(known, own.size()))) {
            throw new InputException(
                    name + " shares " + (shared == 0 ? "no gene" : "only " + Names.count(shared, "gene")) + " with "
                            + String.join(
                                    " and ", sources.stream().map(Source::name).toList()) + ". It has names such as "
                            + Names.list(own.stream().limit(3).map(GeneName::id).toList()) + "; "
                            + sources.get(0).name() + " has "
                            + Names.list(
                                    genes.stream().limit(3).map(GeneName::id).toList())
                            + ". If these are different kinds of identifier, give both the genes' symbols with 'genemix annotate'. Genes of different species need one species' names for their orthologues.");
        }
        return rows;
    }

    private double[][] aligned(Source source, ExpressionMatrix own) {
        double[] absent = new double[own.sampleCount()];
        Arrays.fill(absent, Double.NaN);
        return IntStream.range(0, genes.size())
                .mapToObj(gene -> source.row(gene) < 0 ? absent : own.row(source.row(gene)))
                .toArray(double[][]::new);
    }

    private SampleSheet sheet() {
        List<SampleSheet> sheets =
                sources.stream().map(source -> source.inputs().sheet()).toList();
        SampleSheet joined = SampleSheet.of(
                sheets.stream().flatMap(sheet -> sheet.samples().stream()).toList());
        for (String column : sheets.stream()
                .flatMap(sheet -> sheet.columns().stream())
                .distinct()
                .toList()) {
            joined = joined.with(
                    column,
                    sheets.stream()
                            .flatMap(sheet -> (sheet.columns().contains(column)
                                            ? sheet.text(column)
                                            : Collections.nCopies(
                                                    sheet.samples().size(), ""))
                                    .stream())
                            .toList());
        }
        return joined;
    }

    /** How many genes matched. */
    private String sentence() {
        long inAll = IntStream.range(0, genes.size())
                .filter(gene -> sources.stream().allMatch(source -> source.row(gene) >= 0))
                .count();
        return Names.count(parts().count(), "data set") + " ("
                + Names.list(parts().map(CombinedPart::name).toList())
                + ") were each prepared and fitted with their own design, and their genes were matched by identifier: "
                + String.format(Locale.ROOT, "%,d", inAll) + " of " + Names.count(genes.size(), "gene")
                + " are in all of them.";
    }

    public LoadedFiles loaded() {
        List<String> ids = genes.stream().map(GeneName::id).toList();
        SampleSheet sheet = sheet();
        List<double[][]> blocks = sources.stream()
                .map(source -> aligned(source, source.inputs().matrix()))
                .toList();
        var matrix = ExpressionMatrix.of(
                ids,
                sheet.samples(),
                IntStream.range(0, ids.size())
                        .mapToObj(gene -> blocks.stream()
                                .flatMapToDouble(block -> Arrays.stream(block[gene]))
                                .toArray())
                        .toArray(double[][]::new));
        List<CombinedPart> parts = sources.stream()
                .flatMap(source -> source.inputs().parts().stream()
                        .map(part -> new CombinedPart(
                                part.name(),
                                part.description(),
                                part.groups(),
                                part.axes(),
                                CombinedPart.fits(ids, aligned(source, part.fits())))))
                .toList();
        return LoadedFiles.of(
                new Inputs(
                        matrix,
                        GeneNames.columns(genes),
                        sheet,
                        Map.of(),
                        sources.stream()
                                .flatMap(source -> source.inputs().files().stream())
                                .toList(),
                        parts,
                        Optional.empty()),
                sentence());
    }
}
