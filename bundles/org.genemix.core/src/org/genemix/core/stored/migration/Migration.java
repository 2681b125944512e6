package org.genemix.core.stored.migration;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;
import org.genemix.core.request.CoreOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Words;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.Inputs;
import org.genemix.result.Learnt;
import org.genemix.result.PreparedData;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.Warning;
import org.genemix.view.Clustering;
import org.genemix.view.DisplayedData;
import org.genemix.view.GeneChanges;
import org.genemix.view.GeneList;

/**
 * A result of format version 1, with all that version 2 stores. That format held only what was read, so the data are prepared once more.
 * Its options give today what they gave in the second release, and {@link FirstRelease} supplies what the first did otherwise.
 */
public record Migration(Result result, PreparedData prepared) {
    /** The core's options in that format. Any other name is a family's, though the core may have it now. */
    private static final Set<String> CORE_OPTIONS = Set.of(
            ("group time clusters criterion candidate init restarts start threshold seed tolerance max-iterations where drop-samples annotation"
                            + " duplicates min-count max-missing normalize floor transform values remove-batch genes fdr test top-variable scale"
                            + " id-column sheet transposed missing delimiter decimal header-line encoding measure role layout sum-by")
                    .split(" ", -1));

    /** Those that choose samples and usable genes, and say what the values are. */
    private static final List<Option<?>> BEFORE_LEARNING = List.of(
            DataOptions.GROUP,
            DataOptions.TIME,
            DataOptions.WHERE,
            DataOptions.DROP_SAMPLES,
            DataOptions.DUPLICATES,
            DataOptions.MIN_COUNT,
            DataOptions.MAX_MISSING,
            DataOptions.VALUES);

    public static Migration of(Result stored, Inputs inputs) {
        Map<String, String> texts = stored.provenance().options();
        // Where a family had a core option's name, the core's was stored with a prefix.
        List<String> ofFamily = texts.keySet().stream()
                .map(name -> name.replaceFirst("^core\\.", ""))
                .distinct()
                .filter(name -> !CORE_OPTIONS.contains(name) || texts.containsKey("core." + name))
                .toList();
        Result result = stored.with(
                stored.provenance().withOptions(texts, ofFamily),
                stored.warnings().stream()
                        .map(warning -> Warning.advising(warning.text()))
                        .toList());
        Options options = CoreOptions.recorded(result.provenance());
        List<String> columns = result.provenance().steps().stream()
                .map(Provenance.Step::name)
                .filter(name -> name.startsWith(Preparation.MISSING_PREFIX))
                .map(name -> name.substring(Preparation.MISSING_PREFIX.length()))
                .toList();
        var brief = new Preparation.Brief(
                inputs,
                options,
                columns,
                any -> new Preparation.Needs(result.family().scale(), true, Set.of()));
        Preparation preparation = Preparation.asStored(brief, learnt(result, brief), result.genes());
        PreparedData prepared = preparation.shown();
        return new Migration(withGeneList(result, preparation, prepared), prepared);
    }

    /** The first release learnt from the listed genes alone, and the second from all. */
    private static Learnt learnt(Result result, Preparation.Brief brief) {
        boolean first = FirstRelease.made(result);

        Preparation usable = Preparation.forInspection(new Preparation.Brief(
                brief.inputs().withTables(option -> first || !option.equals(DataOptions.GENES.name())),
                Words.only(brief.options(), BEFORE_LEARNING),
                brief.columns(),
                any -> Preparation.Needs.NONE));
        var genes = new BitSet();
        int[] rows = usable.rowsOfInput();
        IntStream.range(0, rows.length).filter(gene -> rows[gene] >= 0).forEach(genes::set);
        boolean normalised = result.family().scale() != ValueScale.COUNTS;
        return new Learnt(
                usable.kind().name(),
                genes,
                first
                        ? FirstRelease.learnt(
                                usable.dataset().matrix(), normalised ? brief.options() : Options.defaults())
                        : Parameters.empty());
    }

    /** The first release stored none. */
    private static Result withGeneList(Result result, Preparation preparation, PreparedData prepared) {
        if (result.table(Result.GENE_LIST).isPresent()) {
            return result;
        }
        var data = new DisplayedData(prepared, result.family(), result.genes());
        Table list = new GeneList(
                        GeneChanges.of(preparation, data),
                        new Clustering(
                                data,
                                result.clusters(),
                                result.genes(),
                                Collections.nCopies(result.genes().size(), ""),
                                preparation.geneNames(),
                                List.of()))
                .table();
        return result.with(
                Stream.concat(result.tables().stream(), Stream.of(list)).toList(), result.figures(), result.notes());
    }
}
