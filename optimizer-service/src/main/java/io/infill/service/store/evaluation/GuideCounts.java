package io.infill.service.store.evaluation;

import io.infill.job.JobSpec;
import io.infill.service.store.job.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says how many of some rows guide the models, and how many the models cannot use. */
public final class GuideCounts {
    private final Question question;
    private int usable;
    private int unusable;
    private String example = "";

    public GuideCounts(Question question) {
        this.question = question;
    }

    public void add(Evaluation row) {
        add(row.number(), row.facts(), row.judgement());
    }

    public void add(int number, Facts facts, Judgement judgement) {
        Guidance.of(question, facts, judgement).ifPresent(guidance -> {
            if (!(guidance instanceof Guidance.Unusable fault)) {
                usable++;
            } else if (unusable++ == 0) {
                example = "design " + number + ": " + fault.reason() + ".";
            }
        });
    }

    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (usable > 0) {
            JobSpec.Algorithm algorithm = question.spec().algorithm();
            remarks.add("The models learn from " + rows(usable) + " off the front."
                    + (algorithm.learnsFromGuides()
                            ? ""
                            : " That serves predictions alone, as the search of " + algorithm.name()
                                    + " does not use such rows; that of auto does."));
        }
        onUnusable().ifPresent(remarks::add);
        return remarks;
    }

    public Optional<String> onUnusable() {
        return unusable == 0
                ? Optional.empty()
                : Optional.of(
                        "The models cannot use " + rows(unusable) + (unusable == 1 ? ", " : ", such as ") + example);
    }

    private static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }
}
