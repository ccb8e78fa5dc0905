/** The entry point to the evaluators that come with Infill. */
@NullMarked
package io.infill.worker;

import org.jspecify.annotations.NullMarked;
