/** What all commands share: their errors, and reading the user's files. */
@NullMarked
package io.infill.cli.common;

import org.jspecify.annotations.NullMarked;
