/** Analysing airfoils with XFOIL. */
@NullMarked
package io.infill.worker.xfoil;

import org.jspecify.annotations.NullMarked;
