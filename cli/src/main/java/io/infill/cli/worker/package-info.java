/** Choosing evaluators, and running them in a worker or on one design. */
@NullMarked
package io.infill.cli.worker;

import org.jspecify.annotations.NullMarked;
