/** The points at which a field of design, such as airfoils, plugs into Infill. */
@NullMarked
package io.infill.extension;

import org.jspecify.annotations.NullMarked;
