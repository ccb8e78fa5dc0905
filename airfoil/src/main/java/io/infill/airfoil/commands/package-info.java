/** Commands on airfoil files and on the airfoils of a result folder. */
@NullMarked
package io.infill.airfoil.commands;

import org.jspecify.annotations.NullMarked;
