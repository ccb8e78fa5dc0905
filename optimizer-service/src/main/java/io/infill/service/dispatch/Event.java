package io.infill.service.dispatch;

import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Result;

/** Something that a worker did, waiting for the dispatcher's thread. */
sealed interface Event {
    Session session();

    record Joined(Session session, Hello hello) implements Event {}

    record Delivered(Session session, Result result) implements Event {}

    record Draining(Session session) implements Event {}

    record Left(Session session) implements Event {}
}
