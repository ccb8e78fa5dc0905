/** The input files of a simulation: templates, the numbers in them, and plain copies. */
@NullMarked
package io.infill.worker.deck;

import org.jspecify.annotations.NullMarked;
