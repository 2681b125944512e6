package org.genemix.plugins.author;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.internal.text.Names;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.plugins.Installer;
import org.genemix.plugins.Plugin;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Writes the project of a new plugin, from the files in this bundle's folder {@code template}. */
public final class NewProject {
    private static final Pattern ID = Pattern.compile("([a-z][a-z0-9_]*\\.)+[a-z][a-z0-9]*([-_][a-z0-9]+)*");
    private static final Set<String> KEYWORDS = Set.of(
            ("abstract assert boolean break byte case catch char class const continue default do double else enum extends false final finally float for goto if implements"
                            + " import instanceof int interface long native new null package private protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while")
                    .split(" ", -1));

    public static final List<String> KINDS = List.of("model", "criterion", "initializer");

    private NewProject() {}

    /** A command that uses what the plugin adds. */
    public static String trial(String id, String kind) {
        return (kind.equals("model") ? "fit " + modelId(id) : "cluster") + " expression.tsv "
                + (kind.equals("model")
                        ? ""
                        : "--" + (kind.equals("criterion") ? kind : "init") + " " + modelId(id) + " ")
                + "--out result --force";
    }

    /** Gives a project the API of this product, with its sources, for an IDE and for Maven. */
    static void copyKit(Path project) throws IOException {
        for (File jar : Objects.requireNonNullElse(
                Installer.home().resolve("sdk").toFile().listFiles(File::isFile), new File[0])) {
            Path copy = Files.createDirectories(project.resolve("sdk")).resolve(jar.getName());
            if (!Files.exists(copy) || Files.mismatch(copy, jar.toPath()) >= 0) {
                Files.write(copy, Files.readAllBytes(jar.toPath()));
            }
        }
    }

    /** The id of the model in the plugin of this id: its last part. */
    public static String modelId(String id) {
        return id.substring(id.lastIndexOf('.') + 1).replace('_', '-');
    }

    public static void write(String id, String kind, Path out) {
        if (!ID.matcher(id).matches()
                || id.startsWith(Plugin.PRODUCT + ".")
                || id.startsWith("java.")
                || id.endsWith(".feature")) {
            throw new InputException(
                    "'" + id
                            + "' cannot be a plugin's id. Use your lab's domain backwards and then the model's name, in lower case, as in org.lab.decay.");
        }
        String javaPackage = Stream.of(id.replace('-', '_').split("\\.", -1))
                .map(part -> KEYWORDS.contains(part) ? part + "_" : part)
                .collect(Collectors.joining("."));
        String type = Stream.of(modelId(id).split("-", -1))
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining());
        UnaryOperator<String> fill = text -> text.replace("_ID_", id)
                .replace("_MODEL_", modelId(id))
                .replace("_PACKAGE_", javaPackage)
                .replace("_FOLDERS_", javaPackage.replace('.', '/'))
                .replace("_TYPE_", type)
                .replace("_KIND_", kind)
                .replace("_TRIAL_", trial(id, kind))
                .replace(
                        "_HOME_",
                        Names.commandLine(
                                List.of(Installer.home().resolve("genemix").toString()), false));
        Bundle bundle = FrameworkUtil.getBundle(NewProject.class);
        StagedFolder folder = Guard.internal().reserve(out, FolderKind.fresh("a project"));
        folder.publish(staging -> {
            for (URL entry : Stream.of("common", kind)
                    .flatMap(part -> Collections.list(bundle.findEntries("template/" + part, "*.txt", true)).stream())
                    .toList()) {
                // The endings keep build tools from taking the templates for their own, and a jar would lose names
                // that begin with a dot.
                Path file = staging.resolve(fill.apply(entry.getPath()
                        .replaceAll("^/template/\\w+/|\\.txt$", "")
                        .replace("_DOT_", ".")));
                Files.createDirectories(file.resolveSibling(""));
                try (InputStream text = entry.openStream()) {
                    Files.writeString(file, fill.apply(new String(text.readAllBytes(), StandardCharsets.UTF_8)));
                }
            }
            copyKit(staging);
            staging.resolve("build").toFile().setExecutable(true, false);
        });
    }
}
