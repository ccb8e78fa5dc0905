/** Support vector regression, through LIBSVM. */
@NullMarked
package io.infill.core.published.svr;

import org.jspecify.annotations.NullMarked;
