package org.genemix.result;

import java.util.Optional;

/** Something that the user should know, and perhaps what to do about it. */
public record Warning(String text, Optional<Remedy> remedy) {
    public static Warning of(String text) {
        return new Warning(text, Optional.empty());
    }

    /** The text, and where it ends by announcing a command, the options of that. */
    public String withOptions() {
        return text
                + remedy.filter(any -> text.endsWith(":"))
                        .map(known -> " add " + known.words() + ".")
                        .orElse("");
    }

    /** A text that may give its advice in words, as a family's does. */
    public static Warning advising(String text) {
        return new Warning(text, Remedy.inWords(text));
    }

    public static Warning of(String text, Remedy remedy) {
        return new Warning(text, Optional.of(remedy));
    }
}
