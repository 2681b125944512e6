package org.genemix.internal.text;

import java.io.File;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helps with names that users mistype, and with listing them in messages. */
public final class Names {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_COMPARED = 200;
    private static final Pattern FILE_NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    /** Puts 2 before 10, and 3.2 before 3.10. */
    public static final Comparator<String> SHORTEST_FIRST =
            Comparator.comparingInt(String::length).thenComparing(Function.identity());

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private Names() {}

    /** The known name that is nearest, if any is near. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String wanted = folded(typed);
        return known.stream()
                .filter(name -> isNear(wanted, folded(name)))
                .min(Comparator.comparingInt(name -> distance(wanted, folded(name))));
    }

    /** "Did you mean 'x'?" where a name is near, and the choices. */
    public static String hint(String typed, Collection<String> known) {
        String guess = nearest(typed, known)
                .map(name -> "Did you mean '" + name + "'? ")
                .orElse("");
        return guess + (known.isEmpty() ? "There is none to choose from." : "Choose from: " + list(known) + ".");
    }

    /** The first few names, and how many more there are. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    /** "1 gene", "1,200 genes". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** The name, if it is safe as the name of a file on every system. */
    public static String requireFileName(String name) {
        if (!FILE_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "this name must have only lower-case letters, digits and hyphens: " + name);
        }
        return name;
    }

    private static String folded(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }

    private static boolean isNear(String typed, String name) {
        boolean prefix =
                Math.min(typed.length(), name.length()) >= 3 && (name.startsWith(typed) || typed.startsWith(name));
        return prefix || distance(typed, name) <= Math.max(1, Math.max(typed.length(), name.length()) / 3);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(Math.min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + change);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** The words as one line for a POSIX shell. */
    public static String commandLine(List<String> words) {
        return commandLine(words, File.separatorChar == '\\');
    }

    /** On Windows for cmd.exe and PowerShell alike, which know only double quotes in common, and of which one splits at commas. */
    public static String commandLine(List<String> words, boolean onWindows) {
        return words.stream()
                .map(word -> word.matches(onWindows ? "[\\w./\\\\=+:-]+" : "[\\w./,=+:@%-]+")
                        ? word
                        : onWindows
                                ? '"'
                                        + word.replaceAll("(\\\\+)(?=\"|$)", "$1$1")
                                                .replace("\"", "\"\"")
                                        + '"'
                                : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** With a space for each sign that cannot be shown, or cannot stand in XML. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
