package io.infill.service.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** How a worker has fared with one evaluator, which says how far its failures can be believed. */
final class TrackRecord {
    private static final int LONGEST_STREAK = 100;

    private final List<UUID> streak = new ArrayList<>();
    private boolean hasSolved;

    void solved() {
        hasSolved = true;
        streak.clear();
    }

    void failed(UUID ticket) {
        streak.add(ticket);
        if (streak.size() > LONGEST_STREAK) {
            // From the middle: the oldest are the first that other workers get round to.
            streak.remove(LONGEST_STREAK / 2);
        }
    }

    /** Whether its last result was a success. */
    boolean sound() {
        return hasSolved && streak.isEmpty();
    }

    /** The designs that it has failed since its last success. */
    List<UUID> streak() {
        return streak;
    }
}
