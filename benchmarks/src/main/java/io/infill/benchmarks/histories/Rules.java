package io.infill.benchmarks.histories;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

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
            job.columns(name).forEach(read::add);
            return design.has(name) ? design.number(name) : greatest(outputs, name);
        }

        @Override
        public double atStart(String name) {
            return job.start.has(name) ? job.start.number(name) : greatest(startOutputs, name);
        }

        private double greatest(Named values, String output) {
            return job.columns(output).mapToDouble(values::number).max().orElseThrow();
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
        Stream<JobModel> each =
                job.cases.isEmpty() ? Stream.of(job) : job.cases.stream().map(job::only);
        return each.anyMatch(
                one -> new Reader(one, fact.variables, fact.outputs, Named.NONE).leastSpare(job.valid) < 0);
    }

    /** The load cases that have not given all that the job reads. */
    static List<String> missingCases(JobModel job, Fact row) {
        Set<String> read = new Reader(job, row.variables, row.outputs, Named.NONE)
                .readBy(job.formulas().toList());
        return job.cases.stream()
                .filter(name -> job.only(name).outputColumns().stream()
                        .anyMatch(output -> read.contains(output) && !row.outputs.has(output)))
                .toList();
    }

    /** Whether a run that the job has asked for gives less than that. */
    static boolean rejects(JobModel job, Fact run) {
        Set<String> read = new Reader(job, run.variables, run.outputs, Named.NONE)
                .readBy(job.formulas().toList());

        return listed(job, run.variables)
                && (job.levelled() || !run.coarse)
                && (breaksValid(job, run)
                        || read.stream()
                                .anyMatch(name -> job.outputColumns().contains(name)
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
        boolean blamed = !fact.excused(job);
        if ((fact.failed && blamed)
                || (listed && breaksValid(job, fact))
                || (fact.rejected && blamed && !(listed && whole && !ofAnotherSimulation(job, fact)))) {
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
                            && missingCases(job, fact).isEmpty()
                    ? Verdict.FAILED
                    : Verdict.PARTIAL;
        }
        boolean inside = bounded(job, fact.variables);
        boolean counts = inside && !fact.coarse;
        return new Verdict(
                "ok", counts ? "counts" : "guides", inside && spare > -1e-9, counts ? objectives : Named.NONE);
    }
}
