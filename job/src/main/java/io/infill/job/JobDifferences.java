package io.infill.job;

import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Names what differs between two documents. Layout, comments, key order and the spelling of numbers do not count. */
public final class JobDifferences {
    private JobDifferences() {}

    public static List<String> between(Node before, Node now) {
        List<String> found = new ArrayList<>();
        compare(before, now, found);
        return found;
    }

    private static void compare(Node before, Node now, List<String> found) {
        if (before instanceof Node.Mapping old && now instanceof Node.Mapping current) {
            Set<String> keys = new LinkedHashSet<>(old.entries().keySet());
            keys.addAll(current.entries().keySet());
            keys.forEach(key -> compare(old.optional(key), current.optional(key), found));
        } else if (before instanceof Node.Sequence old && now instanceof Node.Sequence current) {
            for (int i = 0;
                    i < Math.max(old.elements().size(), current.elements().size());
                    i++) {
                compare(item(old, i), item(current, i), found);
            }
        } else if (!sameScalar(before, now)) {
            found.add(now.place().path() + " was " + before.shown() + " and is now " + now.shown());
        }
    }

    private static void compare(Optional<Node> before, Optional<Node> now, List<String> found) {
        if (before.isPresent() && now.isPresent()) {
            compare(before.get(), now.get(), found);
        } else {
            before.ifPresent(gone -> found.add(gone.place().path() + " was " + gone.shown() + " and is now absent"));
            now.ifPresent(added -> found.add(added.place().path() + " was absent and is now " + added.shown()));
        }
    }

    private static Optional<Node> item(Node.Sequence sequence, int index) {
        return index < sequence.elements().size()
                ? Optional.of(sequence.elements().get(index))
                : Optional.empty();
    }

    private static boolean sameScalar(Node before, Node now) {
        if (!(before instanceof Node.Scalar old && now instanceof Node.Scalar current)
                || old.kind() != current.kind()) {
            return false;
        }
        return switch (old.kind()) {
            case NUMBER -> new BigDecimal(old.value()).compareTo(new BigDecimal(current.value())) == 0;
            case TEXT -> old.value().equals(current.value());
            case BOOLEAN, NULL -> Documents.toJson(old).equals(Documents.toJson(current));
        };
    }
}
