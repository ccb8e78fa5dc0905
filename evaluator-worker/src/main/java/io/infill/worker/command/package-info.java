/** Evaluating designs with a user's own program. */
@NullMarked
package io.infill.worker.command;

import org.jspecify.annotations.NullMarked;
