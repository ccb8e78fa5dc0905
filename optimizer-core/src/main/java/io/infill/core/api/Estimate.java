package io.infill.core.api;

import java.util.OptionalDouble;

/** What a model expects of one value, with its standard deviation where the model gives one. */
public record Estimate(double mean, OptionalDouble deviation) {}
