/** Fits the models, and chooses among them by how well they predict held-out results. */
@NullMarked
package io.infill.core.surrogate.selection;

import org.jspecify.annotations.NullMarked;
