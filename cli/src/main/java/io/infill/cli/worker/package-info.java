/** Starting a worker, and choosing the evaluators that it offers. */
@NullMarked
package io.infill.cli.worker;

import org.jspecify.annotations.NullMarked;
