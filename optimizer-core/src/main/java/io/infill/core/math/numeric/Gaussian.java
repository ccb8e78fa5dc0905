package io.infill.core.math.numeric;

/** A normal distribution. */
public record Gaussian(double mean, double deviation) {}
