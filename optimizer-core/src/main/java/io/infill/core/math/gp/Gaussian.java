package io.infill.core.math.gp;

/** A normal distribution. */
public record Gaussian(double mean, double deviation) {}
