package io.infill.service.dispatch;

import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.ServiceMessage;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers acknowledgements, so that each stream gets one message. */
final class Receipts {
    private final Map<Session, Acknowledge.Builder> messages = new LinkedHashMap<>();

    void add(Session session, String ticket) {
        message(session).addTickets(ticket);
    }

    void addUnknown(Session session, String ticket) {
        message(session).addTickets(ticket).addUnknown(ticket);
    }

    private Acknowledge.Builder message(Session session) {
        return messages.computeIfAbsent(session, unused -> Acknowledge.newBuilder());
    }

    void send() {
        messages.forEach(
                (session, message) -> session.send(ServiceMessage.newBuilder().setAcknowledge(message)));
    }
}
