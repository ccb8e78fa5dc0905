package io.infill.core.auto.acquisition;

/** The expected hypervolume that a point with independent normal objectives adds to a front, in the front's frame. */
interface HypervolumeImprovement {
    double expected(double[] mean, double[] deviation);

    /** Adds a point to the front. */
    void add(double[] point);
}
