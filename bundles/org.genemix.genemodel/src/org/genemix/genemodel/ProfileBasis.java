package org.genemix.genemodel;

import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.data.Vectors;

/** The axes of a profile, and the columns of the model that they stand for. Every vector has a number for each group. */
final class ProfileBasis implements ProfileAxes {
    private final int count;
    /** Orthonormal; none if each group is an axis. */
    private final List<double[]> directions;
    /** X, what each axis adds to the groups' means. */
    private final List<double[]> columns;
    /** N, what the means may hold beside a profile: the level, or the course of the reference arm. */
    private final List<double[]> rest;

    private ProfileBasis(int count, List<double[]> directions, List<double[]> columns, List<double[]> rest) {
        this.count = count;
        this.directions = directions;
        this.columns = columns;
        this.rest = rest;
    }

    static ProfileBasis ofGroups(int groups) {
        return new ProfileBasis(groups, List.of(), List.of(), List.of());
    }

    /** From columns of the means, and the profile that each makes. */
    static ProfileBasis of(List<double[]> means, List<double[]> profiles) {
        Eigen eigen = Eigen.ofProducts(profiles);
        List<double[]> weights = eigen.whitening();
        return new ProfileBasis(
                weights.size(),
                combined(profiles, weights),
                combined(means, weights),
                orthonormal(combined(means, eigen.nullSpace())));
    }

    private static List<double[]> combined(List<double[]> vectors, List<double[]> weights) {
        return weights.stream().map(own -> Eigen.combine(vectors, own)).toList();
    }

    private static List<double[]> orthonormal(List<double[]> vectors) {
        return vectors.isEmpty()
                ? vectors
                : combined(vectors, Eigen.ofProducts(vectors).whitening());
    }

    /** With these orthonormal combinations of the axes in their place. */
    ProfileBasis turned(List<double[]> rotation) {
        return new ProfileBasis(rotation.size(), combined(directions, rotation), combined(columns, rotation), rest);
    }

    /** N, and then X. */
    List<double[]> columns() {
        return Stream.concat(rest.stream(), columns.stream()).toList();
    }

    int columnCount() {
        return rest.size() + columns.size();
    }

    /** What a profile adds to the groups' means. */
    double[] toMeans(double[] profile) {
        return holdLevel() ? profile.clone() : Eigen.combine(columns, profile);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean holdLevel() {
        return directions.isEmpty();
    }

    @Override
    public double[] toGroups(double[] profile) {
        return holdLevel() ? profile.clone() : Eigen.combine(directions, profile);
    }

    @Override
    public double[] fromGroups(double[] values) {
        return holdLevel()
                ? values.clone()
                : directions.stream()
                        .mapToDouble(direction -> Vectors.dot(direction, values))
                        .toArray();
    }
}
