package org.genemix.api;

import java.util.List;
import java.util.stream.Stream;

/** How a family would analyse some data for a user who gives no advice. {@code genemix cluster} runs the recipe that suits best.
 *
 * @since 1.1 */
public final class Recipe {
    /** How well the family suits the data, from worst to best. Grades may be added. */
    public enum Grade {
        /** It gives a sound answer, if no other family does. */
        POSSIBLE,
        /** It is made for such data. */
        GOOD,
        /** It is made for this very kind of experiment, and should take the place of a general family. */
        SPECIALISED
    }

    private final Grade grade;
    private final String purpose;
    private final List<String> arguments;

    private final boolean usesGroups;
    private final boolean isForCohort;

    private Recipe(Grade grade, String purpose, List<String> arguments, boolean usesGroups, boolean isForCohort) {
        this.isForCohort = isForCohort;
        this.usesGroups = usesGroups;
        this.grade = grade;
        this.purpose = purpose;
        this.arguments = arguments;
    }

    /**
     * A recipe with no options yet.
     *
     * @param purpose one sentence, in a biologist's words, on what will be done
     */
    public static Recipe of(Grade grade, String purpose) {
        return new Recipe(grade, purpose, List.of(), true, false);
    }

    /** A copy with these words of the command line added, such as {@code "--min-count", "10"}. The user's own options win. */
    public Recipe with(String... words) {
        return new Recipe(
                grade,
                purpose,
                Stream.concat(arguments.stream(), Stream.of(words)).toList(),
                usesGroups,
                isForCohort);
    }

    /** A copy for a model that has no use for groups, times or batches, so that the product neither adds them nor asks about them. */
    public Recipe withoutGroups() {
        return new Recipe(grade, purpose, arguments, false, isForCohort);
    }

    /**
     * A copy for a model of genes that vary together from sample to sample. The product prefers it for a cohort. For a designed
     * experiment it takes another, and offers this one where it finds much within the groups.
     *
     * @since 1.2
     */
    public Recipe forCohort() {
        return new Recipe(grade, purpose, arguments, usesGroups, true);
    }

    /**
     * See {@link #forCohort}.
     *
     * @since 1.2
     */
    public boolean isForCohort() {
        return isForCohort;
    }

    public boolean usesGroups() {
        return usesGroups;
    }

    public Grade grade() {
        return grade;
    }

    public String purpose() {
        return purpose;
    }

    public List<String> arguments() {
        return arguments;
    }
}
