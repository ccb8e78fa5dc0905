/** Small tools that the service's packages share. */
@NullMarked
package io.infill.service.support;

import org.jspecify.annotations.NullMarked;
