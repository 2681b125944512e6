package org.genemix.core.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Criterion;
import org.genemix.api.Initializer;
import org.genemix.api.input.FormatReader;
import org.genemix.api.option.Option;
import org.genemix.internal.text.ReservedNames;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.util.tracker.ServiceTracker;

/** Follows families and readers as their services come and go, and reads the two extension points. */
public final class Registry implements AutoCloseable {
    private static final String OWN_PREFIX = "org.genemix.";

    /** The launcher's property that says why some plugins did not start, a line for each. */
    private static final String START_FAULTS = "genemix.faults";

    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final BundleContext context;
    private final ServiceTracker<ClusteringModel, ClusteringModel> models;
    private final ServiceTracker<FormatReader, FormatReader> readers;

    public Registry() {
        context = FrameworkUtil.getBundle(Registry.class).getBundleContext();
        models = new ServiceTracker<>(context, ClusteringModel.class, null);
        readers = new ServiceTracker<>(context, FormatReader.class, null);
        models.open();
        readers.open();
    }

    /** What is installed now. A faulty contribution is left out and named; the rest still work. */
    public Catalog catalog() {
        var problems =
                new ArrayList<>(System.getProperty(START_FAULTS, "").lines().toList());
        var bundles = new TreeMap<String, String>();
        for (Bundle bundle : context.getBundles()) {
            String name = String.valueOf(bundle.getSymbolicName());
            if (name.startsWith(OWN_PREFIX)) {
                bundles.put(name, bundle.getVersion().toString());
            }
        }
        return new Catalog(
                distinct(
                        services(ClusteringModel.class, models, Registry::checkedId, ClusteringModel::title, problems),
                        problems),
                distinct(extensions("criteria", Criterion.class, problems), problems),
                distinct(extensions("initializers", Initializer.class, problems), problems),
                distinct(
                        services(FormatReader.class, readers, FormatReader::id, FormatReader::title, problems),
                        problems),
                List.copyOf(problems),
                bundles);
    }

    private static String checkedId(ClusteringModel model) {
        var names = new HashSet<String>();
        for (Option<?> option : model.options()) {
            if (ReservedNames.contains(option.name()) || !names.add(option.name())) {
                throw new IllegalArgumentException(
                        "model '" + model.id() + "' declares --" + option.name() + ", a name that is taken");
            }
        }
        return model.id();
    }

    /** A component whose constructor throws, or whose class is missing, is registered all the same. */
    private <T> Stream<String> unmade(ServiceTracker<T, T> tracker, Class<T> type) {
        return Arrays.stream(context.getBundles())
                .flatMap(bundle -> Stream.ofNullable(bundle.getRegisteredServices())
                        .flatMap(Stream::of)
                        .filter(service -> service.getProperty(Constants.OBJECTCLASS) instanceof String[] types
                                && List.of(types).contains(type.getName()))
                        .filter(service -> !tracker.getTracked().containsKey(service))
                        .map(service -> leftOut(
                                bundle.getSymbolicName(),
                                "its " + type.getSimpleName() + " failed to start" + failure(bundle))));
    }

    private <T> List<Installed<T>> services(
            Class<T> type,
            ServiceTracker<T, T> tracker,
            Function<T, String> id,
            Function<T, String> title,
            List<String> problems) {
        var found = new ArrayList<Installed<T>>();
        unmade(tracker, type).forEach(problems::add);
        // The map has the oldest service first.
        tracker.getTracked().forEach((reference, service) -> {
            Bundle bundle = reference.getBundle();
            if (bundle != null) {
                try {
                    found.add(new Installed<>(
                            id.apply(service),
                            title.apply(service),
                            service instanceof ClusteringModel model ? model.help() : "",
                            service instanceof ClusteringModel model ? model.citation() : "",
                            bundle.getSymbolicName(),
                            bundle.getVersion().toString(),
                            service));
                } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
                    problems.add(leftOut(bundle.getSymbolicName(), fault.toString()));
                }
            }
        });
        return found;
    }

    private <T> List<Installed<T>> extensions(String point, Class<T> type, List<String> problems) {
        var found = new ArrayList<Installed<T>>();
        for (IConfigurationElement element :
                RegistryFactory.getRegistry().getConfigurationElementsFor("org.genemix.core", point)) {
            String bundle = element.getContributor().getName();
            String id = attribute(element, "id");
            try {
                T value = type.cast(element.createExecutableExtension("class"));
                found.add(new Installed<>(
                        id,
                        attribute(element, "description"),
                        attribute(element, "help"),
                        attribute(element, "citation"),
                        bundle,
                        versionOf(bundle),
                        value));
            } catch (CoreException | RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
                problems.add(leftOut(bundle, "'" + id + "' cannot be made: " + fault.getMessage()));
            }
        }
        return found;
    }

    private static String attribute(IConfigurationElement element, String name) {
        return Objects.requireNonNullElse(element.getAttribute(name), "");
    }

    private String versionOf(String name) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .map(bundle -> bundle.getVersion().toString())
                .findFirst()
                .orElse("");
    }

    /** One contribution for each id, in order of id. Where two claim an id, the product's own keeps it. */
    private static <T> List<Installed<T>> distinct(List<Installed<T>> found, List<String> problems) {
        var byId = new TreeMap<String, Installed<T>>();
        found.stream()
                .sorted(Comparator.<Installed<T>, Boolean>comparing(
                        entry -> !entry.bundle().startsWith(OWN_PREFIX)))
                .forEachOrdered(entry -> {
                    if (entry.id() == null || !ID.matcher(entry.id()).matches()) {
                        problems.add(leftOut(
                                entry.bundle(),
                                "the id '" + entry.id() + "' must have only lower-case letters, digits and hyphens"));
                        return;
                    }
                    Installed<T> holder = byId.putIfAbsent(entry.id(), entry);
                    if (holder != null) {
                        problems.add(leftOut(entry.bundle(), "it repeats the id of " + holder.credit()));
                    }
                });
        return List.copyOf(byId.values());
    }

    private static String leftOut(String bundle, String reason) {
        return "A contribution of " + bundle + " was left out: " + reason + ".";
    }

    @Override
    public void close() {
        models.close();
        readers.close();
    }

    /** What Declarative Services saw thrown, as far as it knows. */
    private String failure(Bundle bundle) {
        ServiceComponentRuntime components =
                context.getService(context.getServiceReference(ServiceComponentRuntime.class));
        return components.getComponentDescriptionDTOs(bundle).stream()
                .flatMap(component -> components.getComponentConfigurationDTOs(component).stream())
                .flatMap(configuration ->
                        Stream.ofNullable(configuration.failure).flatMap(String::lines))
                .filter(line -> !line.startsWith("\t"))
                .reduce((outer, cause) -> cause)
                .map(line -> ", with " + line.replace("Caused by: ", ""))
                .orElse("");
    }
}
