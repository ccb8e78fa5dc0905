package io.infill.worker.settings;

/** A mistake in a job's settings or a worker's config file. The message is for the user. */
public final class SettingsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SettingsException(String place, String problem) {
        super(place.isEmpty() ? problem : place + ": " + problem);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
