/** The files that a user names on the command line. */
@NullMarked
package io.infill.cli.files;

import org.jspecify.annotations.NullMarked;
