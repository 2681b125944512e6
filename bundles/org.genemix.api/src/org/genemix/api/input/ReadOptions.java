package org.genemix.api.input;

import java.util.List;
import org.genemix.api.option.Option;

/** What a user can say about how to read a matrix, where guessing is not enough. */
public final class ReadOptions {
    public static final Option<String> ID_COLUMN = Option.text(
                    "id-column", "The matrix's column that names the genes: its heading, or its number from 1.")
            .withLabel("COLUMN");

    public static final Option<String> SHEET = Option.text(
                    "sheet", "The worksheet that holds the matrix: its name, or its number from 1.")
            .withLabel("NAME");

    public static final Option<Boolean> TRANSPOSED =
            Option.flag("transposed", "The file has a row for each sample and a column for each gene.");

    public static final Option<List<String>> MISSING = Option.text(
                    "missing", "Further spellings of a missing value, such as -999.")
            .list();

    public static final Option<String> DELIMITER = Option.choice(
            "delimiter",
            List.of("tab", "comma", "semicolon", "space", "bar"),
            "What separates the matrix's cells: tab, comma, semicolon, space or bar.");

    public static final Option<String> DECIMAL =
            Option.choice("decimal", List.of("point", "comma"), "The matrix's decimal mark.");

    public static final Option<Integer> HEADER_LINE = Option.integer(
            "header-line", 0, Integer.MAX_VALUE, "The line of the matrix that names the samples; 0 if none does.");

    public static final Option<String> ENCODING = Option.text(
                    "encoding", "The character encoding of files that are not Unicode, such as windows-1250.")
            .withLabel("NAME");

    /** Which of several measures of each sample is read.
     *
     * @since 1.1 */
    public static final Option<String> MEASURE = Option.text(
                    "measure",
                    "Where a file has several measures of each sample, the one to read: such as TPM, a layer of H5AD, or STAR's forward. 'all' takes every column of numbers for a sample.")
            .withLabel("NAME");
    /** The roles that the user gives to columns.
     *
     * @since 1.1 */
    public static final Option<List<String>> ROLE = Option.text(
                    "role",
                    "What a column is: sample, annotation, statistic or unused. A * in the heading stands for any text.")
            .withLabel("COLUMN=ROLE")
            .list();
    /** Whether the table is wide or long.
     *
     * @since 1.1 */
    public static final Option<String> LAYOUT = Option.choice(
            "layout",
            List.of("wide", "long"),
            "Whether the table has a column for each sample, or a row for each gene and sample.");
    /** The columns of the sheet by which samples are added up.
     *
     * @since 1.1 */
    public static final Option<String> SUM_BY = Option.text(
                    "sum-by",
                    "Add up the columns that agree in this column of the sheet, or in several: cells into samples, or lanes into libraries.")
            .withLabel("COLUMN");

    private ReadOptions() {}

    public static List<Option<?>> all() {
        return List.of(
                ID_COLUMN,
                MEASURE,
                ROLE,
                SUM_BY,
                SHEET,
                TRANSPOSED,
                LAYOUT,
                MISSING,
                DELIMITER,
                DECIMAL,
                HEADER_LINE,
                ENCODING);
    }
}
