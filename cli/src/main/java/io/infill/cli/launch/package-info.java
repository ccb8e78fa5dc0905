/** The commands that start a service, or work on its data directly. */
@NullMarked
package io.infill.cli.launch;

import org.jspecify.annotations.NullMarked;
