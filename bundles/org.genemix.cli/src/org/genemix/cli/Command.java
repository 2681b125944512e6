package org.genemix.cli;

import java.util.List;

/** One of the commands. */
interface Command {
    String name();

    /** What it does, in a few words. */
    String summary();

    /** Runs with the words that follow its name; a fault of the user's is an {@link InputException}. */
    void run(List<String> words);
}
