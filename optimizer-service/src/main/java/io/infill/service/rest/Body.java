package io.infill.service.rest;

import io.infill.service.input.Documents;
import io.infill.service.input.Node;

/** A request's body as it was sent, whatever content type it claims. */
record Body(byte[] bytes) {
    static final String ATTRIBUTE = Body.class.getName();

    Node.Mapping mapping() {
        return Documents.read(bytes).mapping();
    }
}
