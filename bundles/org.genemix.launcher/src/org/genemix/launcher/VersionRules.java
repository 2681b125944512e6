package org.genemix.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The versions of plugins that are pinned or recalled: by a lab for all users, or by one user. Each is a line of the file, as in {@code recall org.lab.decay 1.2}. */
public record VersionRules(List<Rule> rules) {
    public static final String FILE = "versions.txt";

    /** A version stands for all that begin with it. */
    public record Rule(boolean isPin, String id, String version) {
        boolean covers(String other) {
            return (other + ".").startsWith(version + ".");
        }

        @Override
        public String toString() {
            return (isPin ? "pin " : "recall ") + id + " " + version;
        }
    }

    public static VersionRules read(Path folder) throws IOException {
        var rules = new ArrayList<Rule>();
        for (String line :
                Files.isReadable(folder.resolve(FILE)) ? Files.readAllLines(folder.resolve(FILE)) : List.<String>of()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words.length >= 3 && words[0].matches("pin|recall")) {
                rules.add(new Rule(words[0].equals("pin"), words[1], words[2]));
            }
        }
        return new VersionRules(rules);
    }

    /** Why this version may not be used, if it may not. */
    public Optional<String> objection(String id, String version) {
        for (Rule rule : rules) {
            if (rule.id.equals(id) && rule.isPin != rule.covers(version)) {
                return Optional.of(rule.isPin ? "it is pinned to " + rule.version : "that version is recalled");
            }
        }
        return Optional.empty();
    }
}
