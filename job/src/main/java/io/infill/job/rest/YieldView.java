package io.infill.job.rest;

import java.util.Map;

/**
 * What the models expect of the parts that are built to a design of the front.
 *
 * @param yield the share that meet all constraints, between the two that the models' uncertainty allows
 * @param spread the standard deviation of each objective among the parts
 */
public record YieldView(double yield, double yieldLow, double yieldHigh, Map<String, Double> spread) {}
