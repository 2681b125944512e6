package org.genemix.core.registry;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.RegistryFactory;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Criterion;
import org.genemix.api.Initializer;
import org.genemix.api.input.FormatReader;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.ReservedNames;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Follows families and readers as their services come and go, and reads the two extension points. */
public final class Registry implements AutoCloseable {
    /** The launcher's property that says why some plugins did not start, a line for each. */
    private static final String START_FAULTS = "genemix.faults";

    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final BundleContext context =
            FrameworkUtil.getBundle(Registry.class).getBundleContext();
    private final Contributions<ClusteringModel> models = new Contributions<>(ClusteringModel.class);
    private final Contributions<FormatReader> readers = new Contributions<>(FormatReader.class);
    private final Contributions<Criterion> criteria = new Contributions<>(Criterion.class);
    private final Contributions<Initializer> initializers = new Contributions<>(Initializer.class);
    private final List<ServiceReference<?>> used = new CopyOnWriteArrayList<>();

    /** It grows when a plugin fails later on. */
    private final Set<String> problems = new CopyOnWriteArraySet<>();

    /** Those of one kind, each of which is made once, since a plugin that hangs must not be waited for again. */
    private final class Contributions<T> {
        private final Class<T> type;
        private final Map<Object, Supplier<Optional<Installed<T>>>> known = new HashMap<>();

        Contributions(Class<T> type) {
            this.type = type;
        }

        Optional<Installed<T>> of(Object source, Bundle bundle, Callable<Installed<T>> make) {
            return known.computeIfAbsent(source, unseen -> {
                        try {
                            Installed<T> made = Installed.isPlugin(bundle.getSymbolicName())
                                    ? Quarantine.patiently(make)
                                    : make.call();
                            Optional<Installed<T>> kept = Optional.of(
                                    made.isPlugin()
                                            ? made.with(
                                                    Quarantine.around(type, made.value(), made.credit(), problems::add))
                                            : made);
                            return () -> kept;
                        } catch (Exception | LinkageError | AssertionError fault) {
                            return () -> {
                                leaveOut(bundle.getSymbolicName() + " " + bundle.getVersion(), Quarantine.cause(fault));
                                return Optional.empty();
                            };
                        }
                    })
                    .get();
        }

        List<Installed<T>> services(BiFunction<T, Bundle, Installed<T>> describe) {
            try {
                return distinct(context.getServiceReferences(type, null).stream()
                        .sorted(Comparator.reverseOrder())
                        .flatMap(reference -> Stream.ofNullable(reference.getBundle())
                                .flatMap(bundle -> of(reference, bundle, () -> {
                                            T service = context.getService(reference);
                                            if (service == null) {
                                                throw new PluginFault("its " + type.getSimpleName() + " failed to start"
                                                        + failure(bundle));
                                            }
                                            used.add(reference);
                                            return describe.apply(service, bundle);
                                        })
                                        .stream()))
                        .toList());
            } catch (InvalidSyntaxException impossible) {
                throw new IllegalStateException(impossible);
            }
        }

        List<Installed<T>> extensions(String point) {
            return distinct(Stream.of(
                            RegistryFactory.getRegistry().getConfigurationElementsFor("org.genemix.core", point))
                    .flatMap(element -> Stream.of(context.getBundles())
                            .filter(bundle -> element.getContributor().getName().equals(bundle.getSymbolicName()))
                            .limit(1)
                            .flatMap(bundle -> {
                                UnaryOperator<String> attribute =
                                        name -> Objects.requireNonNullElse(element.getAttribute(name), "");
                                return of(
                                        element,
                                        bundle,
                                        () -> new Installed<>(
                                                attribute.apply("id"),
                                                attribute.apply("description"),
                                                attribute.apply("help"),
                                                attribute.apply("citation"),
                                                bundle.getSymbolicName(),
                                                bundle.getVersion().toString(),
                                                type.cast(element.createExecutableExtension("class"))))
                                        .stream();
                            }))
                    .toList());
        }
    }

    /** What is installed now. A faulty contribution is left out and named; the rest still work. */
    public synchronized Catalog catalog() {
        problems.clear();
        problems.addAll(System.getProperty(START_FAULTS, "").lines().toList());
        var bundles = new TreeMap<String, String>();
        Stream.of(context.getBundles())
                .filter(bundle -> !Installed.isPlugin(String.valueOf(bundle.getSymbolicName())))
                .forEach(bundle -> bundles.put(
                        bundle.getSymbolicName(), bundle.getVersion().toString()));
        return new Catalog(
                models.services(Registry::checked),
                criteria.extensions("criteria"),
                initializers.extensions("initializers"),
                readers.services((reader, bundle) -> {
                    reader.priority();
                    return new Installed<>(
                            reader.id(),
                            Objects.requireNonNull(reader.title()),
                            "",
                            "",
                            bundle.getSymbolicName(),
                            bundle.getVersion().toString(),
                            reader);
                }),
                Collections.unmodifiableSet(problems),
                bundles);
    }

    /** All that it declares is asked for here, so that none of it can fail in a command for another model. */
    private static Installed<ClusteringModel> checked(ClusteringModel model, Bundle bundle) {
        var names = new HashSet<String>();
        for (Option<?> option : model.options()) {
            if (ReservedNames.contains(option.name()) || !names.add(option.name())) {
                throw new PluginFault(
                        "model '" + model.id() + "' declares --" + option.name() + ", a name that is taken");
            }
        }
        if (Installed.isPlugin(bundle.getSymbolicName())
                && Stream.of(
                                model.title(),
                                model.help(),
                                model.citation(),
                                model.examples(),
                                model.handles(),
                                model.exemptions(),
                                model.searchesClusters(),
                                model.takesAnyScale(),
                                model.defaultThreshold(),
                                model.expectedScale(Options.defaults()))
                        .anyMatch(Objects::isNull)) {
            throw new PluginFault("model '" + model.id() + "' declares something as null");
        }
        return new Installed<>(
                model.id(),
                model.title(),
                model.help(),
                model.citation(),
                bundle.getSymbolicName(),
                bundle.getVersion().toString(),
                model);
    }

    /** One contribution for each id, in order of id. Where two claim an id, the product's own keeps it. */
    private <T> List<Installed<T>> distinct(List<Installed<T>> found) {
        var byId = new TreeMap<String, Installed<T>>();
        found.stream().sorted(Comparator.comparing(entry -> entry.isPlugin())).forEachOrdered(entry -> {
            String source = entry.bundle() + " " + entry.version();
            if (entry.id() == null || !ID.matcher(entry.id()).matches()) {
                leaveOut(source, "the id '" + entry.id() + "' must have only lower-case letters, digits and hyphens");
                return;
            }
            Optional.ofNullable(byId.putIfAbsent(entry.id(), entry))
                    .ifPresent(holder -> leaveOut(source, "it repeats the id of " + holder.credit()));
        });
        return List.copyOf(byId.values());
    }

    private void leaveOut(String source, String reason) {
        problems.add("A contribution of " + source + " was left out: " + reason + ".");
    }

    @Override
    public void close() {
        used.forEach(context::ungetService);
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
