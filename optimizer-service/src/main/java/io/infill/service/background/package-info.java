/** Threads that repeat work, and what wakes them. */
@NullMarked
package io.infill.service.background;

import org.jspecify.annotations.NullMarked;
