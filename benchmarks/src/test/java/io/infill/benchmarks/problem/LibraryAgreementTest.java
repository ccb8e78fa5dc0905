package io.infill.benchmarks.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.indicator.Distances;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.indicator.RankSum;
import io.infill.core.indicator.SetCoverage;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.decomposition.Weights;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.BuiltIns;
import io.infill.worker.evaluator.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.stat.inference.MannWhitneyUTest;
import org.junit.jupiter.api.Test;
import org.moeaframework.core.Solution;
import org.moeaframework.core.indicator.InvertedGenerationalDistance;
import org.moeaframework.core.indicator.InvertedGenerationalDistancePlus;
import org.moeaframework.core.indicator.Spacing;
import org.moeaframework.core.indicator.WFGHypervolume;
import org.moeaframework.core.population.NondominatedPopulation;
import org.moeaframework.core.spi.ProblemFactory;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.Problem;
import org.moeaframework.problem.ProblemStub;

/** Our indicators, test functions and true fronts, against MOEA Framework and Hipparchus. */
class LibraryAgreementTest {
    private static final double CLOSE = 1e-10;

    @Property(tries = 30, seed = "1")
    void indicatorsAgree(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int objectives) {
        UniformRandomProvider random = RandomStreams.of(seed);
        List<double[]> points = Pareto.nondominated(LatinHypercube.sample(60, objectives, random));
        // The library scales by the range of the true front, which is 1 here.
        List<double[]> trueFront = Weights.spread(40, objectives);
        double[] reference = DoubleStream.generate(() -> 1.1).limit(objectives).toArray();
        Problem problem = new ProblemStub(objectives);
        assertThat(Hypervolume.of(points, reference).value())
                .isCloseTo(new WFGHypervolume(problem, reference).evaluate(population(points)), within(CLOSE));
        assertThat(Distances.igd(points, trueFront))
                .isCloseTo(
                        new InvertedGenerationalDistance(problem, population(trueFront), 1)
                                .evaluate(population(points)),
                        within(CLOSE));
        assertThat(Distances.igdPlus(points, trueFront))
                .isCloseTo(
                        new InvertedGenerationalDistancePlus(problem, population(trueFront))
                                .evaluate(population(points)),
                        within(CLOSE));
        assertThat(Distances.spacing(points))
                .isCloseTo(new Spacing(problem).evaluate(population(points)), within(CLOSE));
    }

    @Property(tries = 30, seed = "1")
    void setCoverageIsTheShareThatTheLibraryRejects(@ForAll long seed) {
        List<double[]> covering = LatinHypercube.sample(10, 3, RandomStreams.of(seed, 1));
        List<double[]> covered = LatinHypercube.sample(20, 3, RandomStreams.of(seed, 2));
        long rejected = covered.stream()
                .filter(point -> !population(covering).add(solution(point)))
                .count();
        assertThat(SetCoverage.of(covering, covered)).isCloseTo(rejected / 20.0, within(CLOSE));
    }

    @Property(tries = 20, seed = "1")
    void rankSumAgreesExactlyOnSmallSamples(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        double[] first = random.doubles(6).toArray();
        double[] second = random.doubles(7, 0.3, 1.3).toArray();
        // Where U is exactly its mean, p is 1, which the library gets wrong.
        Assume.that(new MannWhitneyUTest().mannWhitneyU(first, second) != 21);
        assertThat(RankSum.test(first, second).p())
                .isCloseTo(Math.min(1, new MannWhitneyUTest().mannWhitneyUTest(first, second, true)), within(CLOSE));
    }

    @Property(tries = 20, seed = "1")
    void rankSumAgreesOnLargeSamplesWithTies(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        double[] first = random.ints(60, 0, 20).asDoubleStream().toArray();
        double[] second = random.ints(70, 2, 22).asDoubleStream().toArray();
        assertThat(RankSum.test(first, second).p())
                .isCloseTo(Math.min(1, new MannWhitneyUTest().mannWhitneyUTest(first, second, false)), within(1e-6));
    }

    @Test
    void testFunctionsAgree() throws InterruptedException {
        UniformRandomProvider random = RandomStreams.of(1);
        List<String> names = new ArrayList<>(List.of("ZDT1", "ZDT2", "ZDT3", "ZDT4", "ZDT6"));
        IntStream.rangeClosed(1, 7)
                .forEach(i -> names.addAll(List.of("DTLZ" + i + "_2", "DTLZ" + i + "_3", "DTLZ" + i + "_5")));
        for (String name : names) {
            Problem theirs = ProblemFactory.getInstance().getProblem(name);
            for (int trial = 0; trial < 20; trial++) {
                Solution solution = theirs.newSolution();
                Task.Builder task = Task.newBuilder().addNeededOutputs("f" + theirs.getNumberOfObjectives());
                for (int i = 0; i < solution.getNumberOfVariables(); i++) {
                    RealVariable variable = (RealVariable) solution.getVariable(i);
                    variable.setValue(random.nextDouble(variable.getLowerBound(), variable.getUpperBound()));
                    task.addInputs(Input.newBuilder().setName("x" + i).setReal(variable.getValue()));
                }
                theirs.evaluate(solution);
                Outcome ours = BuiltIns.named(name.replaceFirst("_.*", "").toLowerCase(Locale.ROOT))
                        .orElseThrow()
                        .evaluate(task.build());
                assertThat(((Outcome.Success) ours)
                                .outputs().values().stream()
                                        .mapToDouble(value -> value)
                                        .toArray())
                        .as(name)
                        .containsExactly(solution.getObjectiveValues(), within(1e-9));
            }
        }
    }

    @Test
    void trueFrontsLieOnTheLibrarys() {
        IntStream.of(1, 2, 3, 4, 6).forEach(i -> assertSameFront(TrueFronts.zdt(i), "ZDT" + i, 0.01));
        IntStream.rangeClosed(1, 7).forEach(i -> assertSameFront(TrueFronts.dtlz(i), "DTLZ" + i + "_3", 0.06));
    }

    private static void assertSameFront(List<double[]> ours, String name, double tolerance) {
        List<double[]> theirs = new ArrayList<>();
        ProblemFactory.getInstance()
                .getReferenceSet(name)
                .forEach(solution -> theirs.add(solution.getObjectiveValues()));
        assertThat(Distances.igd(ours, theirs)).as(name).isLessThan(tolerance);
        assertThat(Distances.igd(theirs, ours)).as(name).isLessThan(tolerance);
    }

    private static NondominatedPopulation population(List<double[]> points) {
        return new NondominatedPopulation(
                points.stream().map(LibraryAgreementTest::solution).toList());
    }

    private static Solution solution(double[] point) {
        Solution solution = new Solution(0, point.length);
        solution.setObjectiveValues(point);
        return solution;
    }
}
