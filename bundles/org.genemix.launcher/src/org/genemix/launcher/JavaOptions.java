package org.genemix.launcher;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The options that the user gives to Java, which win over ours. */
final class JavaOptions {
    /** Java reads these itself. */
    private static final List<String> INHERITED = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final String OWN = "GENEMIX_JAVA_OPTS";

    /** An agent may listen on a fixed port, which only one process can have. */
    private static final Pattern LISTENER =
            Pattern.compile("(-agentlib:jdwp|-Xrunjdwp|-Dcom\\.sun\\.management\\.jmxremote)\\S*");

    private JavaOptions() {}

    private static String variable(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "").strip();
    }

    private static String all() {
        return Stream.concat(INHERITED.stream(), Stream.of(OWN))
                .map(JavaOptions::variable)
                .collect(Collectors.joining(" "));
    }

    static boolean listens() {
        return LISTENER.matcher(all()).find();
    }

    /** Without those that the user has set. Java refuses two collectors, and so ours go too if the user names one. */
    static List<String> besideTheUsers(List<String> ours, List<String> collector) {
        String own = all();
        return Stream.concat(
                        ours.stream(), own.matches("(?s).*-XX:\\+Use\\w+GC.*") ? Stream.empty() : collector.stream())
                .filter(option -> option.startsWith("-Xmx")
                        ? !own.matches("(?s).*(-Xmx|MaxRAM|MaxHeapSize).*")
                        : !own.contains(option.replaceAll("^-XX:[+-]?|=.*", "")))
                .toList();
    }

    /** Those that a process for the window must be given. */
    static List<String> forTheWindow() {
        return variable(OWN).isEmpty() ? List.of() : List.of(variable(OWN).split("\\s+", -1));
    }

    /** For a process that runs beside this one. */
    static ProcessBuilder withoutListeners(ProcessBuilder helper) {
        for (String name : INHERITED) {
            helper.environment()
                    .computeIfPresent(
                            name, (same, options) -> LISTENER.matcher(options).replaceAll(""));
        }
        return helper;
    }
}
