package org.lab.models;

import java.util.Optional;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** Fails when it is asked for a recipe. */
public final class RecipeThrows extends Sound {
    @Override
    public String id() {
        return "recipe-throws";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        throw new IllegalStateException("on purpose");
    }
}
