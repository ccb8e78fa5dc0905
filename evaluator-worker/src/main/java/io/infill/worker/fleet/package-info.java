/** The worker's side of the protocol: connecting, running tasks in slots and delivering results. */
@NullMarked
package io.infill.worker.fleet;

import org.jspecify.annotations.NullMarked;
