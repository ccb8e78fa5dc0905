/** A command as a process: its environment and its signals. */
@NullMarked
package io.infill.cli.shell;

import org.jspecify.annotations.NullMarked;
