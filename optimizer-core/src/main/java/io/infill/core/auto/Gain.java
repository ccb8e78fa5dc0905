package io.infill.core.auto;

/** The expected hypervolume that a point with independent normal objectives adds to a front, in the front's frame. */
interface Gain {
    double expected(double[] mean, double[] deviation);

    /** Adds a point to the front. */
    void add(double[] point);
}
