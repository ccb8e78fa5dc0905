/** Linear algebra, the normal distribution and local minimisation, which give the same bits on every machine. */
@NullMarked
package io.infill.core.math.numeric;

import org.jspecify.annotations.NullMarked;
