package org.genemix.io.input;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.Reading;

/**
 * A matrix with all that is known of its samples.
 *
 * @param proposal the columns of the sheet that were guessed from names
 * @param given the user's own sheet
 */
public record DescribedMatrix(
        Reading reading, SampleSheet sheet, Optional<SampleSheet> proposal, Optional<SampleSheet> given) {
    static DescribedMatrix of(Reading reading, Optional<SampleSheet> given) {
        SampleSheet own = reading.samples();
        SampleSheet known = given.map(first -> SheetColumns.joined(first, own)).orElse(own);
        Stream<List<String>> labels = given.isPresent()
                ? Stream.concat(
                        SheetColumns.labelsOfUngrouped(known).stream().map(known::text),
                        Stream.of(known.samples()).filter(any -> SheetColumns.holdsOnlyRecords(known)))
                : Stream.of(own.columns().contains("title") ? own.text("title") : own.samples());
        Optional<SampleSheet> proposal = labels.flatMap(names -> SheetProposal.of(known.samples(), names).stream())
                .filter(guess -> Collections.disjoint(guess.columns(), known.columns()))
                .findFirst()
                .or(() -> SheetProposal.lanes(known.samples())
                        .filter(guess -> Collections.disjoint(guess.columns(), known.columns())));
        return new DescribedMatrix(
                reading,
                proposal.map(guess -> SheetColumns.joined(known, guess)).orElse(known),
                proposal,
                given);
    }

    /** The column by which to sum, if some samples are only lanes of one library. */
    public Optional<String> lanes() {
        return SheetColumns.library(sheet);
    }
}
