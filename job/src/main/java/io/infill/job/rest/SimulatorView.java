package io.infill.job.rest;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The simulator with which {@code infill run} is about to continue a job.
 *
 * @param parts a hash of each file and setting behind the version, by name
 * @param templateNames the defined values that its templates are filled with
 */
public record SimulatorView(String version, Map<String, String> parts, List<String> templateNames) {
    /**
     * @param file the job's new file as JSON, if that has changed too
     * @param imported whether results have just been imported, which whoever runs the job thereby says hold for it
     */
    public record Request(SimulatorView simulator, @Nullable String file, boolean imported) {}

    /** @param remark what has changed about the simulator, if anything has */
    public record Answer(@Nullable String remark, @Nullable AmendmentReport amendment) {}
}
