package org.genemix.core.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Criterion;
import org.genemix.api.Initializer;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.internal.text.Names;

/**
 * What was installed at one moment; an analysis keeps its catalog to the end.
 *
 * @param problems why some contribution was left out
 * @param bundles the version of each of the product's own bundles
 */
public record Catalog(
        List<Installed<ClusteringModel>> models,
        List<Installed<Criterion>> criteria,
        List<Installed<Initializer>> initializers,
        List<Installed<FormatReader>> readers,
        Set<String> problems,
        Map<String, String> bundles) {

    public Installed<ClusteringModel> model(String id) {
        return find(models, "model", id);
    }

    public Catalog withoutModel(String id) {
        return new Catalog(
                models.stream().filter(model -> !model.id().equals(id)).toList(),
                criteria,
                initializers,
                readers,
                problems,
                bundles);
    }

    public boolean hasModel(String id) {
        return models.stream().anyMatch(model -> model.id().equals(id));
    }

    /** Each of these bundles that is now absent or of another version, in words. */
    public List<String> changesSince(Map<String, String> versions) {
        var now = new HashMap<>(bundles);
        Stream.of(models, criteria, initializers)
                .flatMap(List::stream)
                .forEach(part -> now.put(part.bundle(), part.version()));
        return versions.entrySet().stream()
                .filter(then -> !then.getValue().equals(now.get(then.getKey())))
                .collect(Collectors.groupingBy(
                        then -> "then " + then.getValue() + ", now " + now.getOrDefault(then.getKey(), "absent"),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(change -> change.getValue() + " (" + change.getKey() + ")")
                .toList();
    }

    public Installed<Criterion> criterion(String id) {
        return find(criteria, "criterion", id);
    }

    public Installed<Initializer> initializer(String id) {
        return find(initializers, "initializer", id);
    }

    private <T> Installed<T> find(List<Installed<T>> installed, String kind, String id) {
        return installed.stream()
                .filter(entry -> entry.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no " + kind + " '" + id + "'. "
                        + Names.hint(id, installed.stream().map(Installed::id).toList())
                        + problems.stream()
                                .filter(problem -> problem.contains(id))
                                .map(problem -> " " + problem)
                                .collect(Collectors.joining())));
    }
}
