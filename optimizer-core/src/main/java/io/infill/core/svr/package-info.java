/** Support vector regression, through LIBSVM. */
@NullMarked
package io.infill.core.svr;

import org.jspecify.annotations.NullMarked;
