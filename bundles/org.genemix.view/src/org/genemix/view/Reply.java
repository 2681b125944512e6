package org.genemix.view;

import java.util.List;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;

/**
 * What a result says to one question.
 *
 * @param clusters the places of those that it is about
 */
public record Reply(
        String question, String sentence, List<Integer> clusters, List<Figure> figures, List<Table> tables) {}
