/** Splitting a problem into scalar subproblems, and the searches that solve them together. */
@NullMarked
package io.infill.core.published.decomposition;

import org.jspecify.annotations.NullMarked;
