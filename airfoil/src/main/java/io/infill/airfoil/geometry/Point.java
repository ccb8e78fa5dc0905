package io.infill.airfoil.geometry;

record Point(double x, double y) {
    double distance(Point other) {
        return StrictMath.hypot(x - other.x, y - other.y);
    }
}
