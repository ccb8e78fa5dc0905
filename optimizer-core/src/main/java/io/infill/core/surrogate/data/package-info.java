/** A job's results as the models see them. */
@NullMarked
package io.infill.core.surrogate.data;

import org.jspecify.annotations.NullMarked;
