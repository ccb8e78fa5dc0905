/** The versioned format in which methods save their state. */
@NullMarked
package io.infill.core.checkpoint;

import org.jspecify.annotations.NullMarked;
