package io.infill.service.runtime;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bearer tokens that a service accepts. Only their digests are kept, and they are compared in constant time. */
public final class Tokens {
    private static final String SCHEME = "Bearer ";

    public enum Right {
        READ,
        WRITE,
        WORK
    }

    private record Grant(byte[] digest, Set<Right> rights) {}

    private final List<Grant> grants = new ArrayList<>();

    /** The main token also admits workers, unless they have one of their own. */
    public Tokens(String main, Optional<String> worker, Optional<String> readOnly) {
        grant(main, worker.isPresent() ? Set.of(Right.READ, Right.WRITE) : Set.of(Right.values()));
        worker.ifPresent(token -> grant(token, Set.of(Right.WORK)));
        readOnly.ifPresent(token -> grant(token, Set.of(Right.READ)));
    }

    /** Several tokens that may each do everything. */
    public Tokens(List<String> tokens) {
        tokens.forEach(token -> grant(token, Set.of(Right.values())));
    }

    /** What an {@code Authorization} header allows; nothing if its token is unknown. */
    public Set<Right> rights(@Nullable String authorization) {
        Set<Right> rights = new HashSet<>();
        if (authorization != null && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            byte[] offered = Sha256.of(authorization.substring(SCHEME.length()).strip());
            grants.stream()
                    .filter(grant -> MessageDigest.isEqual(grant.digest(), offered))
                    .forEach(grant -> rights.addAll(grant.rights()));
        }
        return rights;
    }

    private void grant(String token, Set<Right> rights) {
        grants.add(new Grant(Sha256.of(token), rights));
    }
}
