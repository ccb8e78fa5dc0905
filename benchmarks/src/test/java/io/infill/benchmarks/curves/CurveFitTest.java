package io.infill.benchmarks.curves;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CurveFitTest {
    @Test
    void aCurveIsFittedToAThousandthOfItsHeightWithinThirtySimulations() {
        CurveFit fit = new CurveFit(CurveModel.TUNING.get(0), 300, 30, 1, true);
        while (fit.simulations() < 30) {
            fit.step(2);
        }

        assertThat(fit.misfit()).isLessThan(1e-3);
    }
}
