/** Analysing airfoils with XFOIL. */
@NullMarked
package io.infill.airfoil.xfoil;

import org.jspecify.annotations.NullMarked;
