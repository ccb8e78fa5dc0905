/** Commands on airfoil files and on the airfoils of a result folder. */
@NullMarked
package io.infill.cli.airfoil;

import org.jspecify.annotations.NullMarked;
