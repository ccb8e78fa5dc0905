/** Health and metrics. */
@NullMarked
package io.infill.service.web.monitoring;

import org.jspecify.annotations.NullMarked;
