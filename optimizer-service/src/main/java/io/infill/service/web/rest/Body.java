package io.infill.service.web.rest;

import io.infill.text.document.Documents;
import io.infill.text.document.Node;

/** A request's body as it was sent, whatever content type it claims. */
record Body(byte[] bytes) {
    static final String ATTRIBUTE = Body.class.getName();

    Node.Mapping mapping() {
        return Documents.read(bytes).mapping();
    }

    /** For a route whose body may be left out. */
    Node.Mapping optionalMapping() {
        return bytes.length == 0 ? Documents.read("{}").mapping() : mapping();
    }
}
