/** Jobs as they are stored, and their states. */
@NullMarked
package io.infill.service.store.job;

import org.jspecify.annotations.NullMarked;
