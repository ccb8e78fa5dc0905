/** Health and metrics. */
@NullMarked
package io.infill.service.monitoring;

import org.jspecify.annotations.NullMarked;
