package org.genemix.figures;

/** A width and a height, in points. */
public record Size(double width, double height) {}
