package io.infill.benchmarks.speed;

import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The loops in which {@code auto} spends its time, each beside the same work in a library, at a full training set. */
@State(Scope.Thread)
public class Kernels {
    private static final int SIZE = 216;

    private final DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(SIZE, new Random(1));
    private final double[] vector = RandomStreams.point(SIZE, RandomStreams.of(1));
    private final double[] scratch = new double[SIZE];
    private final Cholesky own = new Cholesky(SIZE);
    private final CholeskyDecomposition_F64<DMatrixRMaj> ejml = DecompositionFactory_DDRM.chol(SIZE, true);
    private final LinearSolverDense<DMatrixRMaj> ejmlSolver = LinearSolverFactory_DDRM.chol(SIZE);
    private final DMatrixRMaj ejmlWork = matrix.copy();
    private final DMatrixRMaj ejmlInverse = matrix.createLike();
    private final DMatrixRMaj ejmlLower;
    private final R064Store store = R064Store.FACTORY.make(SIZE, SIZE);
    private final org.ojalgo.matrix.decomposition.Cholesky<Double> ojAlgo;

    public Kernels() {
        System.arraycopy(matrix.data, 0, store.data, 0, SIZE * SIZE);
        ojAlgo = org.ojalgo.matrix.decomposition.Cholesky.R064.make(store);
        ejml.decompose(ejmlWork);
        ejmlLower = ejml.getT(null);
        factorOwn();
    }

    @Benchmark
    public final Cholesky factorOwn() {
        own.clear();
        for (int i = 0; i < SIZE; i++) {
            System.arraycopy(matrix.data, i * SIZE, scratch, 0, i);
            own.append(scratch, matrix.get(i, i), 0);
        }
        return own;
    }

    @Benchmark
    public boolean factorEjml() {
        ejmlWork.setTo(matrix);
        return ejml.decompose(ejmlWork);
    }

    @Benchmark
    public boolean factorOjAlgo() {
        return ojAlgo.decompose(store);
    }

    @Benchmark
    public double[] invertOwn() {
        factorOwn();
        for (int i = 0; i < SIZE; i++) {
            own.inverseRow(i, scratch);
        }
        return scratch;
    }

    @Benchmark
    public DMatrixRMaj invertEjml() {
        ejmlWork.setTo(matrix);
        ejmlSolver.setA(ejmlWork);
        ejmlSolver.invert(ejmlInverse);
        return ejmlInverse;
    }

    @Benchmark
    public MatrixStore<Double> invertOjAlgo() {
        ojAlgo.decompose(store);
        return ojAlgo.getInverse();
    }

    @Benchmark
    public double[] substituteOwn() {
        System.arraycopy(vector, 0, scratch, 0, SIZE);
        own.forward(scratch, 0);
        return scratch;
    }

    @Benchmark
    public double[] substituteEjml() {
        System.arraycopy(vector, 0, scratch, 0, SIZE);
        TriangularSolver_DDRM.solveL(ejmlLower.data, scratch, SIZE);
        return scratch;
    }

    @Benchmark
    public double[] exponentialOwn() {
        Vectors.decay(vector, scratch, 0, SIZE);
        return scratch;
    }

    @Benchmark
    public double[] exponentialJdk() {
        Arrays.setAll(scratch, i -> Math.exp(-vector[i]));
        return scratch;
    }
}
