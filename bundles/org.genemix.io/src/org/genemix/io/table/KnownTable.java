package org.genemix.io.table;

import java.util.Optional;
import java.util.function.Predicate;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.text.Row;

/** A table whose headings show which program wrote it, and so what each column is. */
interface KnownTable {

    /** As in "Read as MaxQuant's protein groups". */
    String name();

    boolean matches(Columns columns);

    /** Gives the columns their roles, and returns what the values are, if that is known. */
    Optional<ValueScale> assign(Columns columns, Options options);

    /** Whether the program marks the row as no gene. */
    default Predicate<Row> markedRows(Columns columns) {
        return row -> false;
    }

    /** Mends what the program writes in place of a missing value. */
    default Reading finish(Reading reading) {
        return reading;
    }
}
