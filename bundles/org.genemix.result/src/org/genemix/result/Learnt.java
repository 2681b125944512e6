package org.genemix.result;

import java.util.BitSet;
import org.genemix.api.output.Parameters;

/**
 * What was learnt from a data set. With it the data are prepared again just as they were, and new genes alike.
 *
 * @param values the kind that they were taken for
 * @param usable the genes from which the steps learnt, by their place in the result
 * @param numbers such as the size factors and the prior on the noise
 */
public record Learnt(String values, BitSet usable, Parameters numbers) {}
