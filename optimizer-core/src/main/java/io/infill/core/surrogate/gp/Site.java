package io.infill.core.surrogate.gp;

/**
 * Where a Gaussian process has a value.
 *
 * @param point in the unit cube
 * @param source 0 for the real simulation, or from 1 on a coarse level or a related simulation
 */
public record Site(double[] point, int source) {}
