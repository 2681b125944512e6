package org.genemix.result;

/** One of a result's data sets, as it was read and as it was prepared. */
public record DataSet(Inputs inputs, PreparedData prepared) {}
