package io.infill.service.proposal;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.job.JobSpec;
import io.infill.service.analysis.LevelCosts;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.GuideSources;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.Proposals;
import io.infill.service.store.queue.QueueLoad;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** A job's method in memory. It is only a cache of the checkpoint and the evaluations, and is rebuilt on any doubt. */
final class JobRun {
    private static final int LARGEST_PROPOSAL = 10_000;

    /** Methods go through every design of a space up to this size before they give up. */
    private static final double LARGEST_LISTED_SPACE = 2e6;

    record Parts(
            JobStore jobs, EvaluationStore evaluations, Proposals proposals, QueueLoad workload, Ownership ownership) {}

    private final Parts parts;
    private final Question question;
    private final JobSpec spec;
    private final boolean asynchronous;
    private final Optimizer optimizer;
    private final NavigableMap<Integer, Optional<Design>> pending = new TreeMap<>();
    private final FailureGuard failures;
    private final StallGuard stall;
    private final QueueDepth queueDepth;
    private final Set<Design> tried = new HashSet<>();
    private final BudgetUse budget;
    private final GuideSources sources;
    private final List<Double> toldCosts;
    private double storedDiscount;
    private long step;
    private long revision;
    private boolean waitingForNews;
    private boolean anyStanding;
    private boolean onlyWithdrawn;
    private OptionalInt onTarget = OptionalInt.empty();

    JobRun(Job job, Parts parts) {
        this.parts = parts;
        question = job.question().ofMethod();
        spec = question.spec();
        asynchronous = spec.asynchronous();
        step = job.step();
        failures = new FailureGuard(job);
        stall = new StallGuard(spec);
        queueDepth = new QueueDepth(spec);
        Method method = spec.algorithm().method();
        budget = new BudgetUse(job);
        sources = new GuideSources(question, spec.goals().neededOutputs());
        storedDiscount = job.discount();
        toldCosts = levelCosts(job, parts.evaluations());
        Setup setup = spec.withCosts(toldCosts).setup(job.budget(), job.methodSeed());
        optimizer = parts.ownership()
                .checkpoint(job)
                .map(state -> method.resume(setup, state))
                .orElseGet(() -> method.start(setup));
        // Before the finished ones are read, so that a design that finishes in between is not missed.
        forMethod(parts.evaluations().pending(job)).forEach(row -> {
            pending.put(
                    row.number(), row.design().filter(unused -> !row.judgement().outside()));
            budget.pending(row);
        });
        revision = parts.evaluations().news(job, 0, this::learn);
    }

    private static List<Double> levelCosts(Job job, EvaluationStore evaluations) {
        LevelCosts costs = new LevelCosts(job.question());
        if (job.spec().levels().filter(levels -> levels.learnt().contains(true)).isPresent()) {
            evaluations.news(job, 0, page -> page.forEach(costs::add));
        }
        return costs.costs();
    }

    long step() {
        return step;
    }

    /** Learns what has finished, then proposes, ends the job or waits. False if this run is no longer of use. */
    boolean advance(Job job) {
        long before = step;
        if (!takeStep(job)) {
            return false;
        }
        if (job.requested() > 0 && (step == before || pending.size() >= job.requested())) {
            parts.jobs().closeRequest(job, step);
        }
        return true;
    }

    /** Lets the rest of the service see what the coarse runs save. */
    private void storeDiscount(Job job) {
        double discount = budget.discount();
        if (discount != storedDiscount) {
            parts.jobs().setDiscount(job.id(), step, discount);
            storedDiscount = discount;
        }
    }

    private boolean takeStep(Job job) {
        if (spec.awaitsStart() && !job.spec().awaitsStart()) {
            // The formulas have their start values now, so what was stored before them can be judged.
            parts.jobs().rejudge(job.id());
            return false;
        }
        if (job.revision() > revision) {
            revision = Math.max(job.revision(), parts.evaluations().news(job, revision, this::learn));
        }
        storeDiscount(job);
        if (budget.costsHaveMovedFrom(toldCosts)) {
            return false;
        }
        // Less than one run of the last level could add nothing to the front.
        boolean spent = budget.left(job) < 1;
        Optional<Ending> ending = failures.ending(pending.navigableKeySet(), spent);
        if (ending.isPresent()) {
            return end(job, ending.get());
        }
        if (spec.awaitsStart() && (!spent || failures.startFailed().isPresent())) {
            return awaitStart(job);
        }
        if (onTarget.isPresent()) {
            return endOnceIdle(
                    job,
                    Ending.Cause.TARGET,
                    "Design " + onTarget.getAsInt() + " meets the target '"
                            + spec.stop().target().orElseThrow().text() + "'.");
        }
        if (spent) {
            return endOnceIdle(job, Ending.Cause.BUDGET, "The budget of " + job.budget() + " evaluations is spent.");
        }
        if (onlyWithdrawn
                && pending.isEmpty()
                && !spec.manual()
                && !spec.start().isEmpty()) {
            // The study begins again, and had no budget for its start designs when its results were withdrawn.
            return commit(
                    job,
                    spec.start().stream()
                            .limit((long) budget.left(job))
                            .map(Candidate::unpredicted)
                            .toList(),
                    0);
        }
        int count = waitingForNews
                ? 0
                : Math.min(wanted(job), spec.levels().isPresent() ? LARGEST_PROPOSAL : job.unproposed());
        if (count <= 0) {
            return true;
        }
        if (stall.stalled()) {
            return endOnceIdle(
                    job,
                    Ending.Cause.STALLED,
                    "The front has not improved in the last "
                            + spec.stop().stall().orElse(0) + " evaluations.");
        }
        return propose(job, count);
    }

    /** Nothing else is proposed, as no result could be judged. */
    private boolean awaitStart(Job job) {
        Design start = spec.start().get(0);
        // Results that are newer than the job may hold the start's.
        if (revision > job.revision() || pending.containsValue(Optional.of(start))) {
            return true;
        }
        Optional<Ending> failed = failures.startFailed();
        if (failed.isPresent()) {
            return end(job, failed.get());
        }
        return commit(job, List.of(Candidate.unpredicted(start)), 0);
    }

    /** A robust search also runs other values of a pinned load, and takes those for designs. */
    private List<Evaluation> forMethod(List<Evaluation> rows) {
        return spec.tolerances().required().isEmpty()
                ? rows
                : rows.stream().map(row -> row.judgedBy(question)).toList();
    }

    private void learn(List<Evaluation> stored) {
        List<Evaluation> finished = forMethod(stored);
        waitingForNews = false;
        for (Evaluation evaluation : finished) {
            pending.remove(evaluation.number());
            if (evaluation.withdrawn() != null || !evaluation.judgement().fit().foreign()) {
                anyStanding |= evaluation.withdrawn() == null;
                onlyWithdrawn = !anyStanding;
            }
            budget.finished(evaluation);
            failures.add(evaluation);
            stall.add(evaluation);
            if (evaluation.number() < onTarget.orElse(Integer.MAX_VALUE) && evaluation.meetsTarget(spec)) {
                onTarget = OptionalInt.of(evaluation.number());
            }
            queueDepth.simulated(evaluation);
            if (listable()) {
                evaluation.observation(spec.goals()).map(Observation::design).ifPresent(tried::add);
            }
        }
        optimizer.tell(finished.stream()
                .flatMap(evaluation -> evaluation.observation(spec.goals()).stream())
                .toList());
        optimizer.tellPartial(finished.stream()
                .flatMap(evaluation -> sources.partialResult(evaluation).stream())
                .toList());
    }

    private int wanted(Job job) {
        if (!asynchronous) {
            // Waiting for the whole batch is what makes the designs independent of the workers.
            return pending.isEmpty() ? spec.batch().orElse(LARGEST_PROPOSAL) : 0;
        }
        int room = spec.maxParallel().orElse(LARGEST_PROPOSAL) - pending.size();
        return Math.min(
                room,
                spec.manual()
                        ? job.requested() - pending.size()
                        : queueDepth.wanted(parts.workload().of(job), pending.size()));
    }

    private boolean propose(Job job, int count) {
        long started = System.nanoTime();
        List<Design> out = pending.values().stream().flatMap(Optional::stream).toList();
        CpuMeter.Metered<List<Candidate>> asked = CpuMeter.run(() -> optimizer.ask(count, out, budget.left(job)));
        List<Candidate> candidates = asked.value();
        if (candidates.size() > count) {
            throw new IllegalStateException(
                    "The method proposed " + candidates.size() + " designs when asked for " + count);
        }
        if (candidates.isEmpty()) {
            waitingForNews = true;
            return endOnceIdle(job, Ending.Cause.EXHAUSTED, exhausted());
        }
        boolean committed = commit(job, candidates, asked.cpuSeconds());
        queueDepth.proposed((System.nanoTime() - started) / 1e9);
        return committed;
    }

    private boolean commit(Job job, List<Candidate> candidates, double cpuSeconds) {
        if (!parts.proposals()
                .commit(job, parts.ownership().replica(), candidates, optimizer.checkpoint(), cpuSeconds)) {
            return false;
        }
        step++;
        for (int i = 0; i < candidates.size(); i++) {
            pending.put(job.designs() + i + 1, Optional.of(candidates.get(i).design()));
            budget.pending(job.designs() + i + 1, candidates.get(i).design());
        }
        storeDiscount(job);
        return true;
    }

    private boolean listable() {
        return spec.variables().space().size() <= LARGEST_LISTED_SPACE;
    }

    private String exhausted() {
        Problem problem = spec.problem();
        boolean limited = !problem.designConstraints().isEmpty()
                || !problem.space().equalities().isEmpty();
        if (!listable()) {
            return "The search found no further design"
                    + (limited
                            ? " that meets the constraints on the variables. They leave little or no room: check them."
                            : ".");
        }
        long count = tried.stream().filter(problem::admits).count();
        return count == 0
                ? "The design space is exhausted: no design meets the constraints on the variables."
                : "The design space is exhausted: all " + count + " possible designs"
                        + (limited ? " that meet the constraints on the variables" : "") + " have been evaluated.";
    }

    private boolean endOnceIdle(Job job, Ending.Cause cause, String message) {
        return !pending.isEmpty() || end(job, new Ending(cause, message));
    }

    private boolean end(Job job, Ending ending) {
        parts.ownership().end(job, ending);
        return false;
    }
}
