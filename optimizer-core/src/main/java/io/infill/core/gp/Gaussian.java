package io.infill.core.gp;

/** A normal distribution. */
public record Gaussian(double mean, double deviation) {}
