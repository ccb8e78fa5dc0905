package io.infill.service.web.rest;

import io.infill.text.TextSource;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A request's body as it was sent, whatever content type it claims. */
record Body(TextSource.Bytes content) {
    static final String ATTRIBUTE = Body.class.getName();

    byte[] bytes() {
        try (InputStream in = content.open()) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Node.Mapping mapping() {
        return Documents.read(bytes()).mapping();
    }

    /** For a route whose body may be left out. */
    Node.Mapping optionalMapping() {
        return bytes().length == 0 ? Documents.read("{}").mapping() : mapping();
    }
}
