package io.infill.service.store.job;

/** Compares the versions of a simulator. */
public final class Versions {
    private Versions() {}

    /** An upgrade of Infill may lengthen a version. */
    public static boolean continues(String version, String earlier) {
        return version.equals(earlier) || version.startsWith(earlier + "+");
    }
}
