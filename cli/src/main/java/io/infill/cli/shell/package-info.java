/** A command as a process: its streams, environment, signals and exit status. */
@NullMarked
package io.infill.cli.shell;

import org.jspecify.annotations.NullMarked;
