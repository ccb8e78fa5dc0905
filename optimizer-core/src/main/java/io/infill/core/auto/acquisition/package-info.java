/** What a design is worth: the expected gain in hypervolume, and the chances that it is feasible and succeeds. */
@NullMarked
package io.infill.core.auto.acquisition;

import org.jspecify.annotations.NullMarked;
