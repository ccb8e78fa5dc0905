/** The loop that every method with generations shares: waiting, failures, batches and checkpoints. */
@NullMarked
package io.infill.core.published.generation;

import org.jspecify.annotations.NullMarked;
