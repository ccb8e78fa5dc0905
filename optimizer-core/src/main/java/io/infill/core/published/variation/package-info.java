/** Evolutionary operators on the unit cube. */
@NullMarked
package io.infill.core.published.variation;

import org.jspecify.annotations.NullMarked;
