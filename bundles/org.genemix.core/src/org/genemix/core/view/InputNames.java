package org.genemix.core.view;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;

/** What the files of an analysis say that its genes are called. */
public final class InputNames {
private static final Pattern SYMBOL_HEADING = Pattern.compile("(?i).*symbol.*|(.*[ ._-])?gene[ ._-]?(short[ ._-])?names?");
private InputNames() {}

/** Whether a column of this heading holds gene symbols. */
public static boolean namesSymbols(String heading) { return SYMBOL_HEADING.matcher(heading).matches(); }

/** For each of these genes. An annotation has already renamed its genes to their symbols. */
public static List<GeneName> of(Inputs inputs, List<GeneResult> genes) { var symbols = new HashMap<String, String>();
 inputs.geneAnnotations().entrySet().stream().filter(column -> namesSymbols(column.getKey())).findFirst().ifPresent(column -> IntStream.range(0, column.getValue().size()).forEach(gene -> symbols.putIfAbsent(inputs.matrix().genes().get(gene), column.getValue().get(gene))));
 Optional.ofNullable(inputs.tables().get(DataOptions.ANNOTATION.name())).ifPresent(table -> table.column(1).forEach(symbol -> symbols.put(symbol, symbol))); symbols.values().removeAll(Set.of("---", "0", Decimals.MISSING));
 return genes.stream().map(gene -> GeneName.of(gene.gene(), symbols.getOrDefault(gene.gene(), ""))).toList(); }
}
