package org.genemix.api.data;

import java.util.List;

/**
 * How a {@link GeneFit#profile()} relates to the groups. The axes are orthonormal, so lengths and angles are those over the groups.
 * The product implements this; plugins do not.
 *
 * @since 1.2
 */
public interface ProfileAxes {
    int count();

    /** True if each axis is a group, so that a profile still holds the gene's level. Otherwise a flat profile is 0. */
    boolean holdLevel();

    /** A profile's value in each group. */
    double[] toGroups(double[] profile);

    /** The profile that is nearest to these values of the groups. */
    double[] fromGroups(double[] values);

    /** Of {@link Design#dataSets combined experiments}, the axes of each, which make up these in turn; otherwise none. */
    default List<ProfileAxes> parts() {
        return List.of();
    }
}
