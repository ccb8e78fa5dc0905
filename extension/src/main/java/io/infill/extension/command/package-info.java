/** What any subcommand is written with, be it Infill's own or an extension's. */
@NullMarked
package io.infill.extension.command;

import org.jspecify.annotations.NullMarked;
