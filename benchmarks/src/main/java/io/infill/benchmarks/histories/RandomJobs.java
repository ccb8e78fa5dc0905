package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Draws jobs and their amendments. Both are made of the same choices, each of which draws one part of the file anew. */
final class RandomJobs {
    private static final Expr F = new Expr("f", List.of("f"), at -> at.of("f"));
    private static final Expr G = new Expr("g", List.of("g"), at -> at.of("g"));

    private final Dice dice;
    private int casesSoFar;
    private final List<Consumer<JobModel>> choices = List.of(
            this::bounds,
            this::bounds,
            this::objectives,
            this::constraints,
            this::valid,
            this::defined,
            this::settings,
            this::start,
            this::noise,
            this::levels,
            this::method,
            this::budget,
            this::version);

    RandomJobs(Dice dice) {
        this.dice = dice;
    }

    JobModel draw(String evaluator) {
        JobModel job = new JobModel(evaluator);
        job.keys = job.keys.with("seed", dice.below(1000));
        for (String name : List.of("x", "n", "size", "skin", "rib")) {
            if (name.equals("x") || (dice.percent(55) && (!name.equals("rib") || job.variables.containsKey("skin")))) {
                job.variables.put(name, new Dimension(name, domain(name), name.equals("rib"), ""));
            }
        }
        for (int cases = dice.percent(40) ? 2 + dice.below(2) : 0; cases > 0; cases--) {
            addCase(job);
        }
        choices.forEach(choice -> choice.accept(job));
        return settled(job);
    }

    JobModel amend(JobModel before) {
        JobModel job = before.copy();
        if (dice.percent(12)) {
            job.variables.putIfAbsent("web", new Dimension("web", domain("web"), false, "4"));
        }
        for (int changes = 1 + dice.below(3); changes > 0; changes--) {
            dice.pick(choices).accept(job);
        }
        return settled(job);
    }

    /** The job with one load case more or less. */
    JobModel withOtherCases(JobModel before) {
        JobModel job = before.copy();
        if (job.cases.size() == 1 || (job.cases.size() < 4 && dice.percent(70))) {
            addCase(job);
        } else {
            job.defined.remove(job.cases.remove(dice.below(job.cases.size())) + ".speed");
        }
        return job;
    }

    private void addCase(JobModel job) {
        job.cases.add("c" + ++casesSoFar);
        speed(job, "c" + casesSoFar);
    }

    private void speed(JobModel job, String name) {
        int speed = 1 + dice.below(3);
        job.defined.put(name + ".speed", new Expr("" + speed, List.of(), at -> speed));
    }

    /** A job that may reuse the given one: it has the same variables, settings and levels. */
    JobModel successor(JobModel before) {
        JobModel job = before.copy();
        List<Consumer<JobModel>> free =
                List.of(this::bounds, this::objectives, this::constraints, this::valid, this::defined, this::noise);
        free.stream().filter(choice -> dice.percent(35)).forEach(choice -> choice.accept(job));
        return settled(job);
    }

    /** Within the bounds, though it may break a constraint. */
    Named design(JobModel job) {
        Named design = Named.NONE;
        for (Dimension variable : job.variables.values()) {
            design = design.with(variable.name(), variable.draw(dice));
        }
        return job.design(design);
    }

    /** Makes the parts fit each other. */
    private JobModel settled(JobModel job) {
        job.keys = job.keys.with("algorithm", job.levelled() ? "auto" : job.keys.cell("algorithm"));
        boolean needed = job.needsStartResult()
                || job.defined.containsKey("shift")
                || !job.start.cells().isEmpty();
        if (needed) {
            job.start = job.start.cells().isEmpty() ? design(job) : job.design(job.start);
            while (!Rules.allows(job, job.start)) {
                job.start = design(job);
            }
        }
        return job;
    }

    private Dimension.Domain domain(String name) {
        return switch (name) {
            case "x" ->
                new Dimension.Span(
                        dice.pick(List.of(0.0, 0.0, 0.2)),
                        dice.pick(List.of(1.0, 1.0, 0.7)),
                        dice.pick(List.of(0.0, 0.0, 0.1, 0.05)),
                        false);
            case "n" ->
                dice.percent(20)
                        ? new Dimension.Listed(List.of("3"))
                        : new Dimension.Span(1, 3 + dice.below(3), 1 + dice.below(2), true);
            case "size" -> listed("0.3 1 1.5", "0.3 1 1.5", "0.3 1.5 2", "1.5");
            case "skin" -> listed("plain ribbed", "plain ribbed foam", "foam ribbed", "ribbed plain");
            case "rib" -> new Dimension.Span(dice.pick(List.of(1.0, 1.5)), dice.pick(List.of(2.5, 3.0)), 0, false);
            default -> new Dimension.Span(dice.pick(List.of(2.0, 2.0, 2.0, 4.5)), 6, 0, false);
        };
    }

    private Dimension.Domain listed(String... lists) {
        return new Dimension.Listed(List.of(dice.pick(List.of(lists)).split(" ")));
    }

    private void bounds(JobModel job) {
        Dimension old = dice.pick(List.copyOf(job.variables.values()));
        job.variables.put(old.name(), new Dimension(old.name(), domain(old.name()), old.ribbed(), old.was()));
    }

    private void objectives(JobModel job) {
        List<Expr> losses = new ArrayList<>(List.of(
                F,
                F,
                new Expr("f + h * x", List.of("f", "h"), at -> at.of("f") + at.of("h") * at.of("x")),
                new Expr("f - start(f)", List.of("f"), at -> at.of("f") - at.atStart("f"))));
        if (job.variables.containsKey("rib")) {
            losses.add(new Expr(
                    "f + if(skin == \"ribbed\", h * rib, 0)",
                    List.of("f", "h"),
                    at -> at.of("f") + (at.ribbed() ? at.of("h") * at.of("rib") : 0)));
        }
        if (job.defined.containsKey("load")) {
            losses.add(new Expr("f * load", List.of("f"), at -> at.of("f") * at.of("load")));
        }
        if (job.cases.isEmpty()) {
            losses.add(new Expr("f + mean(curve)", List.of("f", "curve"), at -> at.of("f") + at.of("curve")));
        }
        Expr loss = dice.pick(losses);
        job.objectives.clear();
        job.objectives.put(loss.text().equals("f") && job.cases.isEmpty() ? "f" : "loss", loss);
        if (dice.percent(60)) {
            job.objectives.put("gain", dice.pick(List.of(G, new Expr("2 * x", List.of(), at -> 2 * at.of("x")))));
        }
    }

    /** The limits lie between the values that are drawn, so that rounding decides nothing. */
    private void constraints(JobModel job) {
        double limit = 4.005 + dice.below(5);
        List<Expr> all = new ArrayList<>(List.of(
                new Expr("g <= " + limit, List.of("g"), at -> limit - at.of("g")),
                new Expr("h >= start(h) - 3.005", List.of("h"), at -> at.of("h") - at.atStart("h") + 3.005),
                new Expr("x <= 0.605", List.of(), at -> 0.605 - at.of("x"))));
        if (job.variables.containsKey("rib")) {
            all.add(new Expr("rib >= 1.605 + x", List.of(), at -> at.ribbed() ? at.of("rib") - 1.605 - at.of("x") : 0));
        }
        job.constraints.clear();
        all.stream()
                .filter(each -> dice.percent(each.text().contains("start") ? 12 : 35))
                .forEach(job.constraints::add);
    }

    private void valid(JobModel job) {
        double limit = 6.005 + dice.below(4);
        job.valid.clear();
        if (dice.percent(35)) {
            job.valid.add(new Expr("r <= " + limit, List.of("r"), at -> limit - at.of("r")));
        }
    }

    /** A load, once there, stays, since an objective may read it. */
    private void defined(JobModel job) {
        if (job.defined.containsKey("load") || dice.percent(55)) {
            int load = dice.pick(List.of(100, 900));
            job.defined.put("load", new Expr("" + load, List.of(), at -> load));
        }
        if (!job.cases.isEmpty() && dice.percent(40)) {
            speed(job, dice.pick(job.cases));
        }
        job.defined.remove("shift");
        if (dice.percent(25)) {
            job.defined.put("shift", new Expr("x - start(x)", List.of(), at -> at.of("x") - at.atStart("x")));
        }
    }

    private void settings(JobModel job) {
        job.settings = dice.percent(35) ? Named.NONE : Named.NONE.with("solver", 1 + dice.below(2));
    }

    private void start(JobModel job) {
        job.start = dice.percent(30) ? design(job) : Named.NONE;
    }

    private void noise(JobModel job) {
        job.keys = job.keys.with("noisy", String.valueOf(dice.percent(25)));
    }

    private void levels(JobModel job) {
        job.hadLevels |= job.levelled();
        job.coarseCost = dice.percent(job.levelled() ? 50 : 20) ? dice.pick(List.of(0.125, 0.5)) : 0;
    }

    private void method(JobModel job) {
        job.keys =
                job.keys.with("algorithm", dice.percent(8) ? "auto" : "random").without("batch");
        job.keys = dice.percent(30) ? job.keys.with("batch", 2 + dice.below(3)) : job.keys;
    }

    private void budget(JobModel job) {
        job.keys = job.keys.with("budget", (job.keys.has("budget") ? job.budget() : 4) + dice.below(9));
    }

    private void version(JobModel job) {
        job.keys = job.keys.without("evaluator_version");
        if (!job.manual() && !job.keys.has("reuse") && dice.percent(30)) {
            job.keys = job.keys.with("evaluator_version", dice.pick(List.of("v1", "v2")));
        }
    }
}
