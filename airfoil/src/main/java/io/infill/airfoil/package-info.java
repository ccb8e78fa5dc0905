/** Airfoils as a field of design, and how they plug into Infill. */
@NullMarked
package io.infill.airfoil;

import org.jspecify.annotations.NullMarked;
