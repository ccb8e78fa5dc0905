package io.infill.benchmarks.histories;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the manual says of one row, whatever the others are. */
final class Rules {
    private Rules() {}

    /** What a formula sees, and which names it has read. */
    private record Reader(JobModel job, Named design, Named outputs, Named startOutputs, Set<String> read)
            implements Expr.Lookup {
        Reader(JobModel job, Named design, Named outputs, Named startOutputs) {
            this(job, job.design(design), outputs, startOutputs.finite(), new TreeSet<>());
        }

        @Override
        public double of(String name) {
            Expr defined = job.defined.get(name);
            if (defined != null) {
                return defined.value().applyAsDouble(this);
            }
            read.add(name);
            return design.has(name) ? design.number(name) : outputs.number(name);
        }

        @Override
        public double atStart(String name) {
            return job.start.has(name) ? job.start.number(name) : startOutputs.number(name);
        }

        @Override
        public boolean ribbed() {
            return design.cell("skin").equals("ribbed");
        }

        Named all(Map<String, Expr> formulas) {
            Named values = Named.NONE;
            for (Map.Entry<String, Expr> formula : formulas.entrySet()) {
                values =
                        values.with(formula.getKey(), formula.getValue().value().applyAsDouble(this));
            }
            return values;
        }

        /** Without the names in the branch of an if that does not apply. */
        Set<String> readBy(List<Expr> formulas) {
            leastSpare(formulas);
            return read;
        }

        /** NaN if any condition lacks a value. */
        double leastSpare(List<Expr> conditions) {
            return conditions.stream()
                    .mapToDouble(each -> each.value().applyAsDouble(this))
                    .reduce(0, Math::min);
        }
    }

    static Named defined(JobModel job, Named design) {
        return new Reader(job, design, Named.NONE, Named.NONE).all(job.defined);
    }

    static boolean listed(JobModel job, Named design) {
        return job.variables.values().stream().allMatch(variable -> variable.lists(job.design(design)));
    }

    /** Whether a model can learn from the design: any number will do, but a label must be listed. */
    static boolean placed(JobModel job, Named design) {
        Dimension skin = job.variables.get("skin");
        return skin == null || skin.lists(design);
    }

    static boolean bounded(JobModel job, Named design) {
        return job.variables.values().stream().allMatch(variable -> variable.bounds(job.design(design)));
    }

    /** Whether a simulation may be spent on the design. */
    static boolean allows(JobModel job, Named design) {
        List<Expr> limits = job.constraints.stream()
                .filter(limit -> limit.outputs().isEmpty())
                .toList();
        return listed(job, design)
                && bounded(job, design)
                && new Reader(job, design, Named.NONE, Named.NONE).leastSpare(limits) > -1e-9;
    }

    static boolean ranWithInputOf(JobModel job, Fact fact) {
        return (!fact.settingsKnown || fact.settings.equals(job.settings))
                && fact.defined.agrees(defined(job, fact.variables));
    }

    static boolean ofAnotherSimulation(JobModel job, Fact fact) {
        return fact.declaredToGuide() || (fact.foreign && !ranWithInputOf(job, fact));
    }

    static boolean breaksValid(JobModel job, Fact fact) {
        return new Reader(job, fact.variables, fact.outputs, Named.NONE).leastSpare(job.valid) < 0;
    }

    /** Whether a run that the job has asked for gives less than that. */
    static boolean rejects(JobModel job, Fact run) {
        Set<String> read = new Reader(job, run.variables, run.outputs, Named.NONE)
                .readBy(job.formulas().toList());

        return listed(job, run.variables)
                && (job.levelled() || !run.coarse)
                && (breaksValid(job, run)
                        || read.stream()
                                .anyMatch(name -> job.outputs().contains(name)
                                        && !run.outputs.finite().has(name)));
    }

    /** Leaves aside whether the row is withdrawn or repeats another. */
    static Verdict judge(JobModel job, Fact fact, Named startOutputs) {
        Reader reader = new Reader(job, fact.variables, fact.outputs, startOutputs);
        double validity = reader.leastSpare(job.valid);
        double spare = reader.leastSpare(job.constraints);
        Named objectives = reader.all(job.objectives);
        boolean listed = listed(job, fact.variables) && (job.levelled() || !fact.coarse);
        boolean whole = !Double.isNaN(validity + spare) && objectives.finite().equals(objectives);
        if (fact.failed
                || (listed && validity < 0)
                || (fact.rejected && !(listed && whole && !ofAnotherSimulation(job, fact)))) {
            return Verdict.FAILED;
        }
        if (ofAnotherSimulation(job, fact)) {
            return Verdict.GUIDE;
        }
        if (!listed) {
            return Verdict.PARTIAL;
        }
        if (!whole) {
            return reader.read.stream().anyMatch(name -> fact.outputs.cell(name).equals("NaN"))
                    ? Verdict.FAILED
                    : Verdict.PARTIAL;
        }
        boolean inside = bounded(job, fact.variables);
        boolean counts = inside && !fact.coarse;
        return new Verdict(
                "ok", counts ? "counts" : "guides", inside && spare > -1e-9, counts ? objectives : Named.NONE);
    }
}
