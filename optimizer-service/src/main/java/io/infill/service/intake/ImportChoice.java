package io.infill.service.intake;

import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Columns;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of the results that an import brings.
 *
 * @param keep whether they hold for the job even if they ran with other defined values or settings
 * @param study the name of the related study that they are from, if they only guide
 */
public record ImportChoice(boolean keep, Optional<String> study) {
    public static final ImportChoice NONE = new ImportChoice(false, Optional.empty());
    public static final ImportChoice KEEP = new ImportChoice(true, Optional.empty());
    static final int LONGEST_NAME = 200;

    public static ImportChoice guide(String study) {
        return new ImportChoice(
                false, Optional.of(study.replaceAll("\\p{Cc}", " ").strip()));
    }

    /** A row that has a study where it comes from stays a source apart. */
    @Nullable
    String studyOf(SimulatorInput input) {
        String own = input.study();
        return study.map(name -> Columns.storable(own == null ? name : name + ", " + own, LONGEST_NAME))
                .orElse(own);
    }
}
