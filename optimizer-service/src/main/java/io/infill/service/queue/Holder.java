package io.infill.service.queue;

import java.util.UUID;

/** A worker on one of its streams. */
public record Holder(String workerId, String name, UUID session) {}
