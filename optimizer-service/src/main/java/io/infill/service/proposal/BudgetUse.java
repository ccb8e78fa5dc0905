package io.infill.service.proposal;

import io.infill.core.api.Design;
import io.infill.service.analysis.LevelCosts;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How much of a job's budget is neither spent nor promised to pending designs. */
public final class BudgetUse {
    /** A method is told anew what the levels cost once a learnt cost has moved by this factor. */
    private static final double CLEAR_CHANGE = 1.2;

    private final LevelCosts costs;
    private final Map<Integer, String> pendingLevels = new HashMap<>();
    private int superseded;

    public BudgetUse(Job job) {
        costs = new LevelCosts(job.question());
    }

    public void pending(Evaluation row) {
        pendingLevels.put(row.number(), costs.level(row));
    }

    void pending(int number, Design design) {
        pendingLevels.put(number, costs.level(design));
    }

    public void finished(Evaluation row) {
        pendingLevels.remove(row.number());
        costs.add(row);
        superseded += row.superseded() ? 1 : 0;
    }

    double left(Job job) {
        double left = job.budget() - (job.designs() - job.unbudgeted() - discount());
        return Math.abs(left - Math.rint(left)) < Job.ROUNDING ? Math.rint(left) : left;
    }

    /** How much less than one run a design costs. */
    public double discountOf(Evaluation row) {
        return 1 - costs.cost(costs.level(row));
    }

    List<Double> levelCosts() {
        return costs.costs();
    }

    boolean costsHaveMovedFrom(List<Double> told) {
        List<Double> now = levelCosts();
        return IntStream.range(0, now.size())
                .anyMatch(level -> Math.abs(Math.log(now.get(level) / told.get(level))) > Math.log(CLEAR_CHANGE));
    }

    /** How much less than one run each the designs cost in all. */
    public double discount() {
        return superseded
                + costs.runs()
                - costs.spent()
                + pendingLevels.values().stream()
                        .mapToDouble(level -> 1 - costs.cost(level))
                        .sum();
    }
}
