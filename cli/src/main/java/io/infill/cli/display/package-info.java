/** What commands print for people. */
@NullMarked
package io.infill.cli.display;

import org.jspecify.annotations.NullMarked;
