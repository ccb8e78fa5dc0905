/** The Kriging models and expected improvement of MOEA/D-EGO. */
@NullMarked
package io.infill.core.published.kriging;

import org.jspecify.annotations.NullMarked;
