package io.infill.service.store.queue;

import java.util.UUID;

/** A worker on one of its streams. */
public record LeaseHolder(String workerId, String name, UUID session) {}
