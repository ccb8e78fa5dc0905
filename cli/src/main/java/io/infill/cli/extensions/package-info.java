/** The extensions that this launcher is built with. No other package names one. */
@NullMarked
package io.infill.cli.extensions;

import org.jspecify.annotations.NullMarked;
