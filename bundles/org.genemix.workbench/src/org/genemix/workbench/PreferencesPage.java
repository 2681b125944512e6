package org.genemix.workbench;

import java.util.List;
import java.util.Locale;
import org.eclipse.jface.preference.PreferencePage;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.genemix.api.option.Option;
import org.genemix.launcher.UserFolders;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.OptionForm;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.kit.Widgets;

/** Threads and memory. */
public final class PreferencesPage extends PreferencePage implements IWorkbenchPreferencePage {
    private static final List<Option<?>> OPTIONS = List.of(
            Option.integer(
                    Settings.THREADS,
                    1,
                    4096,
                    "How many threads a fit uses. Empty means one for each core. Results do not depend on it."),
            Option.integer(
                    UserFolders.MEMORY,
                    256,
                    4_000_000,
                    "The most memory to use, in MB, from the next start. Empty means 70% of this computer's."));

    private final OptionForm form = new OptionForm(stored(), option -> List.of(), (option, text) -> check());

    private static Entries stored() {
        return OPTIONS.stream()
                .map(option -> Entries.none().with(option, Settings.get(option.name())))
                .reduce(Entries.none(), Entries::plus);
    }

    @Override
    public void init(IWorkbench workbench) {
        noDefaultAndApplyButton();
    }

    @Override
    protected Control createContents(Composite parent) {
        Composite page = Widgets.grid(parent, 1, 0);
        ((GridData) form.add(page, OPTIONS, true).getLayoutData()).widthHint = convertWidthInCharsToPixels(60);
        Widgets.hint(
                page,
                String.format(
                        Locale.ROOT,
                        "%nNow: %d cores, and up to %,d MB.",
                        Runtime.getRuntime().availableProcessors(),
                        Runtime.getRuntime().maxMemory() >> 20));
        return page;
    }

    private void check() {
        setValid(form.entries().isValid());
        getShell().layout(true, true);
    }

    @Override
    public boolean performOk() {
        OPTIONS.forEach(option -> Settings.put(option.name(), form.entries().text(option)));
        return true;
    }
}
