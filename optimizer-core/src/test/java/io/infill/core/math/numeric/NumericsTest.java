package io.infill.core.math.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class NumericsTest {
    @Property(tries = 40, seed = "1")
    void choleskyAgreesWithEjml(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, new Random(seed));
        Cholesky factor = new Cholesky(size);
        for (int i = 0; i < size; i++) {
            factor.append(Arrays.copyOfRange(matrix.data, i * size, (i + 1) * size), matrix.get(i, i), 0);
        }
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(CommonOps_DDRM.det(matrix)), within(1e-9));
        CommonOps_DDRM.invert(matrix);
        double[] row = RandomStreams.point(size, RandomStreams.of(seed));
        for (int i = 0; i < size; i++) {
            factor.inverseRow(i, row);
            assertThat(Arrays.copyOfRange(row, i, size))
                    .containsExactly(Arrays.copyOfRange(matrix.data, i * size + i, (i + 1) * size), within(1e-9));
        }
    }

    @Property(tries = 300, seed = "2")
    void decayIsTheExponential(@ForAll @DoubleRange(max = 100) double x) {
        double[] out = new double[2];
        Vectors.decay(new double[] {x, 1e100}, out, 0, 2);
        assertThat(out).containsExactly(new double[] {Math.exp(-x), 0}, within(1e-13));
    }

    @Property(tries = 300, seed = "3")
    void theNormalTablesAgreeWithTheErrorFunction(@ForAll @DoubleRange(min = -30, max = 30) double z) {
        double cumulative = Erf.erfc(-z / Math.sqrt(2)) / 2;
        assertThat(Normal.logCumulative(z)).isCloseTo(Math.log(cumulative), within(1e-4));
        if (z > -6) {
            double excess = z * cumulative + Math.exp(Normal.logDensity(z));
            assertThat(Normal.excess(z)).isCloseTo(excess, withinPercentage(0.001));
        } else {
            assertThat(Normal.excess(z)).isPositive().isLessThan(Normal.excess(z + 0.01));
        }
    }

    @Test
    void theMinimizerFollowsRosenbrocksValleyToABound() {
        BoxMinimizer.Smooth valley = new BoxMinimizer.Smooth() {
            private double x;
            private double rise;

            @Override
            public double value(double[] at) {
                x = at[0];
                rise = at[1] - x * x;
                return 100 * rise * rise + (1 - x) * (1 - x);
            }

            @Override
            public double[] gradient() {
                return new double[] {-400 * rise * x - 2 * (1 - x), 200 * rise};
            }
        };
        BoxMinimizer minimizer = new BoxMinimizer(new double[] {-2, -2}, new double[] {0.5, 2}, 0.2, 1e-14);
        assertThat(minimizer.minimize(valley, new double[] {-1.2, 1}, 200).at())
                .containsExactly(new double[] {0.5, 0.25}, within(1e-5));
    }
}
