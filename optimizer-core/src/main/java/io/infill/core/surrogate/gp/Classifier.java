package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import java.util.Arrays;
import java.util.List;

/**
 * Probit Gaussian-process classification by expectation propagation (Rasmussen and Williams, 2006, section 3.6), with
 * all sites updated at once. Each label is replaced by a noisy pseudo-observation, so regression does the rest.
 */
public final class Classifier {
    private static final int SWEEPS = 8;
    private static final double DAMPING = 0.7;
    /** The least chance of either label when skill is judged. */
    private static final double SLIP = 0.005;
    /** The log odds against a pattern before any is seen. */
    private static final double SCEPTICISM = 3;

    private static final double LEAST_PRECISION = 1e-6;
    /** The deviation of the probit's own noise; small beside the kernel's, so that a boundary can be sharp. */
    private static final double BLUR = 0.05;

    private final GaussianProcess process;
    private final double share;
    private final double skill;

    public Classifier(KernelShape shape, double[] parameters, List<Site> points, boolean[] labels) {
        int n = points.size();
        double[] precisions = new double[n];
        double[] shifts = new double[n];
        Arrays.fill(precisions, 1);
        Arrays.setAll(shifts, i -> labels[i] ? 1 : -1);
        GaussianProcess latent = new GaussianProcess(shape, parameters, sites(points, precisions, shifts));
        double gained = 0;
        share = (Arrays.stream(shifts).filter(shift -> shift > 0).count() + 0.5) / (n + 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            gained = 0;
            Gaussian[] cavities = latent.heldOut()[0];
            for (int i = 0; i < n; i++) {
                Gaussian cavity = cavities[i];
                double variance = Math.max(1e-9, cavity.deviation() * cavity.deviation());
                double sign = labels[i] ? 1 : -1;
                double total = Math.sqrt(variance + BLUR * BLUR);
                double z = sign * cavity.mean() / total;
                double hazard = Normal.hazard(z);
                gained += StrictMath.log(
                        (SLIP + (1 - 2 * SLIP) * Normal.cumulative(z)) / (labels[i] ? share : 1 - share));
                double curvature = Math.min(1, hazard * (z + hazard)) / (total * total);
                double precision = curvature / (1 - variance * curvature);
                double shift = precision * cavity.mean() + sign * hazard / total * (1 + precision * variance);
                precisions[i] += DAMPING * (Math.max(LEAST_PRECISION, precision) - precisions[i]);
                shifts[i] += DAMPING * (shift - shifts[i]);
            }
            latent = new GaussianProcess(shape, parameters, sites(points, precisions, shifts));
        }
        process = latent;
        skill = gained;
    }

    /** The pseudo-observations, whose evidence has the gradient of the classifier's. */
    public Samples sites() {
        return process.samples();
    }

    /** The latent function, which is positive where the label is true. */
    public GaussianProcess latent() {
        return process;
    }

    /** The standard score of the label being true, given a prediction of the latent function. */
    public double margin(Gaussian latent) {
        return latent.mean()
                / Math.sqrt(latent.deviation() * latent.deviation() + process.kernel.noise(0) + BLUR * BLUR);
    }

    /** The chance that the labels follow a pattern: that held-out labels are predicted better than by their share. */
    public double trust() {
        return 1 / (1 + StrictMath.exp(SCEPTICISM - skill));
    }

    /** The chance that the label at a point is true. */
    public double chance(Site site) {
        return trust() * Normal.cumulative(margin(process.at(site).value(0, Variance.OF_VALUE)))
                + (1 - trust()) * share;
    }

    private static Samples sites(List<Site> points, double[] precisions, double[] shifts) {
        double[] values = new double[points.size()];
        double[] noise = new double[points.size()];
        Arrays.setAll(values, i -> shifts[i] / precisions[i]);
        Arrays.setAll(noise, i -> 1 / precisions[i]);
        return new Samples(
                points,
                new double[][] {values},
                new double[1],
                Noise.even(noise.length).withPseudo(noise),
                0);
    }
}
