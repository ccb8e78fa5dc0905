/** The published methods and the baselines, one class each. */
@NullMarked
package io.infill.core.published.method;

import org.jspecify.annotations.NullMarked;
