/** Airfoil geometry: shapes, their measures and their files. */
@NullMarked
package io.infill.airfoil.geometry;

import org.jspecify.annotations.NullMarked;
