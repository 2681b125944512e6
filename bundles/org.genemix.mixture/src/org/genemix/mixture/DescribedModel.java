package org.genemix.mixture;

import java.util.List;
import org.genemix.api.ClusteringModel;
import org.genemix.api.option.Option;

/**
 * A family whose name, texts and options are given to a constructor, which leaves {@link #pose} to write.
 *
 * @since 1.2
 */
public abstract class DescribedModel implements ClusteringModel {
    private final String id;
    private final String title;
    private final String citation;
    private final String help;
    private final List<Option<?>> options;

    /** Each is what the method of that name gives. */
    protected DescribedModel(String id, String title, String citation, String help, Option<?>... options) {
        this.id = id;
        this.title = title;
        this.citation = citation;
        this.help = help;
        this.options = List.of(options);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String citation() {
        return citation;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }
}
