package org.genemix.workbench.kit;

import java.nio.file.Path;
import org.eclipse.core.runtime.jobs.ISchedulingRule;

/** Lets one job at a time work on a folder. It is also the family of those jobs. */
public record FolderRule(Path folder) implements ISchedulingRule {
    @Override
    public boolean contains(ISchedulingRule other) {
        return equals(other);
    }

    @Override
    public boolean isConflicting(ISchedulingRule other) {
        return equals(other);
    }
}
