/** The acquisition function of {@code auto}, and the search for its maximum. */
@NullMarked
package io.infill.core.auto.acquisition;

import org.jspecify.annotations.NullMarked;
