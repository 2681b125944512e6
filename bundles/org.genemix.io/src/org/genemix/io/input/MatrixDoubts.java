package org.genemix.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;

/** What may be wrong with a matrix that was read without a fault. */
record MatrixDoubts(ExpressionMatrix matrix, String file) {
    private static final Pattern SPREADSHEET_DATE = Pattern.compile(
            "(?i)\\d{1,2}[-./ ](jan|feb|mar|mär|mrz|apr|may|jun|jul|aug|sep|oct|okt|nov|dec|dez)\\p{L}*([-./ ]\\d{2,4})?"
                    + "|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\\d\\d|\\d{4}-\\d\\d-\\d\\d( 00:00:00)?|\\d{1,2}[/.]\\d{1,2}[/.]\\d{4}|\\d\\.\\d\\dE\\+\\d\\d");
    /** Ensembl, RefSeq, Affymetrix, Illumina, and the loci of Arabidopsis, budding yeast, flies and worms. */
    private static final Pattern GENE_ID = Pattern.compile(
            "X?(ENS[A-Z]*\\d{6,}|[NX][MR]_\\d+|\\d+(_[a-z])?_at|ILMN_\\d+|AT[1-5CM]G\\d{5}|Y[A-P][LR]\\d{3}[WC]|FBgn\\d+|WBGene\\d+).*");
    /** With this many times as many samples as genes, the table is likely turned. */
    private static final int LOPSIDED = 5;

    List<String> warnings(Options options) {
        var warnings = new ArrayList<String>();
        List<String> dates = matrix.genes().stream()
                .filter(gene -> gene.length() < 20
                        && gene.chars().anyMatch(symbol -> "-./ ".indexOf(symbol) >= 0)
                        && SPREADSHEET_DATE.matcher(gene).matches())
                .toList();
        if (!dates.isEmpty()) {
            warnings.add(Names.count(dates.size(), "identifier") + " in " + file
                    + " look like dates or numbers that a spreadsheet made of symbols such as SEPT2: "
                    + Names.list(dates) + ". They were kept as they are; export the symbols again as text.");
        }
        if (!options.get(ReadOptions.TRANSPOSED) && looksTurned()) {
            warnings.add(
                    "The columns of " + file + " look like genes, and its rows like samples. If so, add --transposed.");
        }
        if (matrix.sampleCount() == 1) {
            warnings.add(file + " holds one sample. If each sample has such a file, give their folder as the matrix.");
        }
        return warnings;
    }

    private boolean looksTurned() {
        Predicate<List<String>> areGenes = names ->
                2 * names.stream().limit(100).filter(GENE_ID.asMatchPredicate()).count() > Math.min(100, names.size());
        return !areGenes.test(matrix.genes())
                && (areGenes.test(matrix.samples())
                        || (matrix.sampleCount() > LOPSIDED * matrix.geneCount()
                                && SheetProposal.of(matrix.genes()).isPresent()));
    }

    /** Estimated counts and TPM can look alike, so where the values are unlogged the file's name decides. */
    static Reading withScaleOfName(Reading reading, String name) {
        boolean relative =
                name.matches("(?i).*(?<![a-z])(tpm|[fr]pkm|cpm)s?(?![a-z]).*") && !name.matches("(?i).*scaled.?tpm.*");
        if (reading.scale().isPresent()
                || !(relative || name.matches("(?i).*count.*"))
                || ValueScale.guess(reading.matrix()) != ValueScale.INTENSITIES
                || reading.matrix().observedValues().anyMatch(value -> value < 0)) {
            return reading;
        }
        return reading.withScale(relative ? ValueScale.INTENSITIES : ValueScale.COUNTS);
    }
}
