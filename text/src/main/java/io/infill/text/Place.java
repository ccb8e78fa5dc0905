package io.infill.text;

/**
 * Where a value stands in a document.
 *
 * @param line from 1, or 0 for a value that came from elsewhere
 */
public record Place(String path, int line) {
    public Place key(String key, int keyLine) {
        return new Place(path.isEmpty() ? key : path + "." + key, keyLine);
    }

    public Place item(int index, int itemLine) {
        return new Place(path + "[" + index + "]", itemLine);
    }

    public InvalidInputException error(String problem) {
        return new InvalidInputException(path, line, problem);
    }
}
