/** The commands that work on a running service's jobs. */
@NullMarked
package io.infill.cli.jobs;

import org.jspecify.annotations.NullMarked;
