/** Running other programs so that they end when they should and leave nothing behind. */
@NullMarked
package io.infill.worker.process;

import org.jspecify.annotations.NullMarked;
