/** Splitting a problem into scalar subproblems, and the searches that solve them together. */
@NullMarked
package io.infill.core.decomposition;

import org.jspecify.annotations.NullMarked;
