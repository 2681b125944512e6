package org.lab.models;

import java.util.Optional;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** Gives null for a recipe. */
public final class RecipeIsNull extends Sound {
    @Override
    public String id() {
        return "recipe-is-null";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return null;
    }
}
