/** How one service is set up. */
@NullMarked
package io.infill.service.config;

import org.jspecify.annotations.NullMarked;
