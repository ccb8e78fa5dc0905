package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps a job's {@link FrontSummary} up to date from its new evaluations alone. */
final class FrontTracker {
    private static final int FIRST_RESULTS = 20;
    private static final int BYTES_A_POINT = 100;

    private record Point(int number, double[] minimised, double violation) {}

    private final long questionBytes;
    private final JobSpec spec;
    private final List<Point> front = new ArrayList<>();
    private final TreeSet<Point> closest =
            new TreeSet<>(Comparator.comparingDouble(Point::violation).thenComparingInt(Point::number));
    private final TreeSet<Point> first = new TreeSet<>(Comparator.comparingInt(Point::number));
    private final RowCounts counts;
    private final FrontGrowth growth = new FrontGrowth();
    private long revision;
    private final AtomicInteger leaders = new AtomicInteger();
    private FrontSummary.@Nullable Baseline baseline;
    private @Nullable FrontSummary summary;

    FrontTracker(Question question) {
        questionBytes = question.bytes();
        spec = question.spec();
        counts = new RowCounts(question);
    }

    synchronized void catchUp(Job job, EvaluationStore evaluations) {
        if (job.revision() > revision) {
            revision = evaluations.news(job, revision, page -> page.forEach(this::add));
            // A write that found its designs settled already leaves a revision without rows.
            revision = Math.max(revision, job.revision());
        }
    }

    /** Roughly what it takes in memory. */
    long bytes() {
        return questionBytes
                + leaders.get()
                        * (BYTES_A_POINT
                                + (long) Double.BYTES
                                        * spec.goals().objectives().size());
    }

    synchronized FrontGrowth growth() {
        return growth.pricedAt(counts.costs());
    }

    synchronized FrontSummary summary() {
        if (summary == null) {
            summary = summarise();
        }
        return summary;
    }

    private void add(Evaluation evaluation) {
        summary = null;
        counts.add(evaluation);
        if (evaluation.budgeted()) {
            growth.spend(evaluation.number(), counts.costs().level(evaluation));
        }
        if (!evaluation.ranked()) {
            return;
        }
        Point point =
                new Point(evaluation.number(), spec.goals().flip(evaluation.objectives()), evaluation.violation());
        keepLowest(first, point, FIRST_RESULTS);
        considerAsBaseline(evaluation);
        if (!evaluation.feasible()) {
            keepLowest(closest, point, FrontSummary.CLOSEST);
            return;
        }
        Optional<Point> better = front.stream()
                .filter(member -> Pareto.dominates(member.minimised(), point.minimised()))
                .findFirst();
        if (better.isEmpty()) {
            front.removeIf(member -> Pareto.dominates(point.minimised(), member.minimised()));
            front.add(point);
        }
        if (better.isEmpty() || better.get().number() > point.number()) {
            growth.lead(point.number(), point.minimised());
            leaders.incrementAndGet();
        }
    }

    private void considerAsBaseline(Evaluation evaluation) {
        boolean start = evaluation.design().equals(spec.start().stream().findFirst());
        if ((start || !evaluation.imported())
                && (baseline == null
                        || (start == baseline.start() ? evaluation.number() < baseline.number() : start))) {
            baseline = new FrontSummary.Baseline(evaluation.number(), start);
        }
    }

    private static void keepLowest(NavigableSet<Point> points, Point point, int most) {
        points.add(point);
        if (points.size() > most) {
            points.pollLast();
        }
    }

    private FrontSummary summarise() {
        Optional<double[]> reference = reference();
        return new FrontSummary(
                counts.totals(),
                front.stream().map(Point::number).sorted().toList(),
                front.isEmpty() ? closest.stream().map(Point::number).toList() : List.of(),
                reference
                        .map(point ->
                                Arrays.stream(spec.goals().flip(point)).boxed().toList())
                        .orElse(List.of()),
                reference.map(point ->
                        Hypervolume.of(front.stream().map(Point::minimised).toList(), point)),
                Optional.ofNullable(baseline),
                Knee.of(front.stream().collect(Collectors.toMap(Point::number, Point::minimised))),
                Map.of(),
                List.of(),
                Map.of());
    }

    private Optional<double[]> reference() {
        return spec.minimisedReference()
                .or(() -> first.isEmpty()
                        ? Optional.empty()
                        : Optional.of(DefaultReference.behind(
                                first.stream().map(Point::minimised).toList())));
    }
}
