package io.infill.worker.output;

/** Which fields of a line are numbers: an N for each of those, and a W for each word. A label counts as one word. */
record RowShape(String kinds, int numbers, int words) {
    static RowShape of(Line line) {
        StringBuilder kinds = new StringBuilder();
        int numbers = 0;
        int words = 0;
        for (String field : line.fields()) {
            if (Line.isNumeric(field)) {
                kinds.append('N');
                numbers++;
            } else if (!Brackets.isBracket(field)) {
                kinds.append(numbers == 0 && words > 0 ? "" : "W");
                words++;
            }
        }
        return new RowShape(kinds.toString(), numbers, words);
    }

    int width() {
        return numbers + words;
    }

    boolean hasLabel() {
        return !kinds.startsWith("N");
    }

    boolean isMostlyWords() {
        return words > numbers;
    }

    /** Whether it is the other shape, perhaps with a note behind it. */
    boolean repeats(RowShape other) {
        return numbers == other.numbers && kinds.startsWith(other.kinds);
    }
}
