package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import java.util.stream.IntStream;

/**
 * Regression in which some values are only upper limits, as the zeros of a penalty are. Expectation propagation
 * replaces each by a noisy pseudo-observation (Ertin, IEEE Workshop on Statistical Signal Processing, 2007).
 */
public final class Censoring {
    private static final int SWEEPS = 5;
    private static final double DAMPING = 0.7;

    private Censoring() {}

    /** A process for samples of one target. Its {@link GaussianProcess#samples} are the pseudo-observations. */
    public static GaussianProcess process(KernelShape shape, double[] parameters, Samples seen, boolean[] limited) {
        GaussianProcess process = new GaussianProcess(shape, parameters, seen);
        int[] censored =
                IntStream.range(0, limited.length).filter(i -> limited[i]).toArray();
        double[] limits = seen.values()[0];
        int freedom = seen.freedom() == 0 ? 0 : Math.max(1, limits.length - censored.length);
        for (int sweep = 0; sweep < SWEEPS && censored.length > 0; sweep++) {
            Samples last = process.samples();
            Gaussian[] cavities = process.heldOut()[0];
            double[] values = limits.clone();
            double[] noise = new double[limits.length];
            for (int i : censored) {
                Gaussian cavity = cavities[i];
                double z = Math.max(-30, Math.min(4, (limits[i] - cavity.mean()) / cavity.deviation()));
                double hazard = Normal.hazard(z);
                double removed = Math.max(1e-6, Math.min(1 - 1e-6, hazard * (z + hazard)));
                double precision =
                        removed / (1 - removed) * process.scales[0] / (cavity.deviation() * cavity.deviation());
                double value = cavity.mean() - cavity.deviation() * hazard / removed;
                double kept = sweep == 0 ? 0 : (1 - DAMPING) / last.noise().pseudo()[i];
                noise[i] = 1 / (kept + DAMPING * precision);
                values[i] = (kept * last.values()[0][i] + DAMPING * precision * value) * noise[i];
            }
            process = new GaussianProcess(
                    shape,
                    parameters,
                    new Samples(
                            seen.sites(),
                            new double[][] {values},
                            seen.curvatures(),
                            seen.noise().withPseudo(noise),
                            freedom));
        }
        return process;
    }
}
