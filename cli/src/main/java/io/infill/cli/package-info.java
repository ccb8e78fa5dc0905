/** The {@code infill} command: a REST client, and the launcher of the service and the worker. */
@NullMarked
package io.infill.cli;

import org.jspecify.annotations.NullMarked;
