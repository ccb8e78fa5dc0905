package io.infill.benchmarks.report;

/** Turns users' names into names of files. */
public final class FileNames {
    private static final int LONGEST = 100;

    private FileNames() {}

    /** A name that is safe in any folder and in a Markdown link. One that had to change ends in a hash of the original. */
    public static String of(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9_-]", "_");
        return safe.equals(name) && name.length() <= LONGEST
                ? name
                : safe.substring(0, Math.min(safe.length(), LONGEST)) + "-" + Integer.toHexString(name.hashCode());
    }
}
