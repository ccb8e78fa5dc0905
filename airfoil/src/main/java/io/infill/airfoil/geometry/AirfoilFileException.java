package io.infill.airfoil.geometry;

/** Coordinates that cannot be read as an airfoil. The message is for the user. */
public final class AirfoilFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    AirfoilFileException(String problem) {
        super(problem);
    }
}
