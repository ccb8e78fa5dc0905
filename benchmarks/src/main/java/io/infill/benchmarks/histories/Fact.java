package io.infill.benchmarks.histories;

/** One run as the model remembers it. It is made when the design is handed out, and completed by its result. */
final class Fact {
    int number;
    Named variables;
    final boolean coarse;
    /** The defined values and the settings that it ran with. */
    Named defined;

    Named settings;
    /** A table need not say what its rows ran with. */
    boolean settingsKnown = true;

    Named outputs = Named.NONE;
    String version = "";
    boolean failed;
    /** It ended well, but did not give what the job then asked of it. */
    boolean rejected;
    /** The load case in which it failed or was rejected, if it was in one. */
    String failedCase = "";

    /** An amendment ended it, so it costs no budget. */
    boolean ended;
    /** It is none of the job's own designs, and costs no budget. */
    boolean imported;
    /** It came from another simulation, and nobody has said that it holds for this job. */
    boolean foreign;

    boolean withdrawn;
    /** The user has said that it is from a related study. */
    boolean ofStudy;
    /** It guides until the job is back at its version. */
    boolean ofOtherVersion;
    /** The job has been amended since it was stored. */
    boolean amendedSince;

    /** A run of the design with the job's present input. */
    Fact(JobModel job, Named design) {
        variables = job.design(design);
        coarse = design.cell(JobModel.LEVEL).equals("coarse");
        defined = Rules.defined(job, variables);
        settings = job.settings;
    }

    /** Takes the job's word for what it ran with, wherever that is not on record. */
    void assumeInputOf(JobModel job) {
        defined = Rules.defined(job, variables).with(defined);
        settings = settingsKnown ? settings : job.settings;
        settingsKnown = true;
    }

    /** With what is not on record taken from one file, whether it ran with another's input. */
    boolean wouldMatch(JobModel assumed, JobModel job) {
        return (settingsKnown ? settings : assumed.settings).equals(job.settings)
                && Rules.defined(assumed, variables).with(defined).agrees(Rules.defined(job, variables));
    }

    /** Whether its failure, if it has one, is of a load case that the job no longer has. */
    boolean excused(JobModel job) {
        return !failedCase.isEmpty() && !job.cases.contains(failedCase);
    }

    boolean declaredToGuide() {
        return ofStudy || ofOtherVersion;
    }

    Named withLevel() {
        return variables.with(JobModel.LEVEL, coarse ? "coarse" : "fine");
    }

    boolean sameDesign(JobModel job, Fact other) {
        return coarse == other.coarse && job.design(variables).matches(job.design(other.variables));
    }

    /** As far as the job can tell, which takes what is not on record for its own. */
    boolean sameInput(JobModel job, Fact other) {
        Named own = Rules.defined(job, variables);
        return own.cells().keySet().stream()
                        .allMatch(name -> Math.abs(own.with(defined).number(name)
                                        - own.with(other.defined).number(name))
                                < 1e-9)
                && (settingsKnown ? settings : job.settings)
                        .equals(other.settingsKnown ? other.settings : job.settings);
    }

    boolean sameResult(Fact other) {
        return (failed == other.failed || !failedCase.isEmpty() || !other.failedCase.isEmpty())
                && outputs.equals(other.outputs);
    }

    @Override
    public String toString() {
        return "#" + number + " " + variables + (coarse ? " coarse" : "") + " with " + defined + settings + " gave "
                + (failed ? "a failure " : "") + failedCase + outputs + " " + version + (imported ? " imported" : "")
                + (foreign ? " foreign" : "")
                + (ofStudy ? " of a study" : "") + (ofOtherVersion ? " of another version" : "")
                + (withdrawn ? " withdrawn" : "");
    }
}
