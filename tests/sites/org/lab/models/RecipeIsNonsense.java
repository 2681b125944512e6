package org.lab.models;

import java.util.Optional;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** Its recipe has an option that does not exist. */
public final class RecipeIsNonsense extends Sound {
    @Override
    public String id() {
        return "recipe-is-nonsense";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return Optional.of(
                Recipe.of(Recipe.Grade.SPECIALISED, "It is for tests.").with("--no-such-option", "1"));
    }
}
