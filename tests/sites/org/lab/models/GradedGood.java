package org.lab.models;

import java.util.Optional;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** Claims to be as good as a stock family, and comes first by its id. */
public final class GradedGood extends Sound {
    @Override
    public String id() {
        return "a-good-one";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return Optional.of(Recipe.of(Recipe.Grade.GOOD, "It is for tests."));
    }
}
