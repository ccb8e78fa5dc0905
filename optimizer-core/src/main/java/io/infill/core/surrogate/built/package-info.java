/** What the models say of the parts that are built to a design, within its tolerances. */
@NullMarked
package io.infill.core.surrogate.built;

import org.jspecify.annotations.NullMarked;
