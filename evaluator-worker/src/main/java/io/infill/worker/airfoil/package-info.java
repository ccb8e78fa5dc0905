/** Airfoil geometry: shapes, their measures and their files. */
@NullMarked
package io.infill.worker.airfoil;

import org.jspecify.annotations.NullMarked;
