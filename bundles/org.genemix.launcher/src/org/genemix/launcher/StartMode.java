package org.genemix.launcher;

/** What a process is started for. */
public enum StartMode {
    /** Only to store the wiring. */
    NONE(""),
    COMMAND_LINE("org.genemix.cli.application"),
    WORKBENCH("org.genemix.workbench.application");

    private final String application;

    StartMode(String application) {
        this.application = application;
    }

    String application() {
        return application;
    }
}
