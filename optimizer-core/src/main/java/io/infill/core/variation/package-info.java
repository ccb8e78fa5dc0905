/** Evolutionary operators on the unit cube. */
@NullMarked
package io.infill.core.variation;

import org.jspecify.annotations.NullMarked;
