/** The public ask/tell interface. Every other package of Infill is internal. */
@NullMarked
package io.infill.core.api;

import org.jspecify.annotations.NullMarked;
