package io.infill.service.web.rest;

import io.infill.text.InvalidInputException;

/** The {@code page} and {@code size} of a request, checked. */
record Paging(int page, int size) {
    private static final int MAX_SIZE = 10_000;

    Paging {
        if (page < 0) {
            throw new InvalidInputException("page", page + " is negative. Pages count from 0.");
        }
        if (size < 1 || size > MAX_SIZE) {
            throw new InvalidInputException(
                    "size",
                    size + " is not from 1 to " + MAX_SIZE + ". Ask for text/csv to get all evaluations at once.");
        }
    }

    long offset() {
        return (long) page * size;
    }
}
