package org.lab.models;

import java.util.Optional;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** Never gives its recipe. */
public final class RecipeHangs extends Sound {
    @Override
    public String id() {
        return "recipe-hangs";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return hang();
    }
}
