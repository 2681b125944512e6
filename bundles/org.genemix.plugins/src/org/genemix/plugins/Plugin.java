package org.genemix.plugins;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.genemix.io.net.Web;

/**
 * Something that can be installed by its id. In p2 it is a feature, or else a lone bundle.
 *
 * @param site where it comes from
 */
public record Plugin(String id, String version, String title, String site) {
    /** The product's own id, by which it is updated. */
    public static final String PRODUCT = "org.genemix";

    private static final String GROUP = ".feature.group";

    static Plugin of(IInstallableUnit unit, String site) {
        return new Plugin(
                idOf(unit),
                unit.getVersion().toString(),
                Objects.requireNonNullElse(unit.getProperty(IInstallableUnit.PROP_NAME, null), ""),
                site);
    }

    static String idOf(IInstallableUnit unit) {
        return unit.getId().replaceFirst("(\\.feature)?\\.feature\\.group$", "");
    }

    /** A feature that a user would choose: not the platform, which comes with the product. */
    static boolean isOffered(IInstallableUnit unit) {
        return isFeature(unit)
                && (!unit.getId().startsWith(PRODUCT + ".") || idOf(unit).equals(PRODUCT));
    }

    static boolean isFeature(IInstallableUnit unit) {
        return unit.getId().endsWith(GROUP);
    }

    /** The versions of this id among some units, the newest first. */
    static List<IInstallableUnit> versions(String id, Collection<IInstallableUnit> units) {
        return Stream.of(id + ".feature" + GROUP, id + GROUP, id)
                .map(name -> units.stream()
                        .filter(unit -> unit.getId().equals(name))
                        .distinct()
                        .sorted(Comparator.comparing(IInstallableUnit::getVersion)
                                .reversed())
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    @Override
    public String toString() {
        return id + " " + version;
    }

    /** Without any password. */
    public String shownSite() {
        return Web.shown(site);
    }
}
