/** Measures of a front's quality, and the test that compares them. */
@NullMarked
package io.infill.core.indicator;

import org.jspecify.annotations.NullMarked;
