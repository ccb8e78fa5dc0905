/** The queue of pending designs, the workers that lease them, and the storing of results. */
@NullMarked
package io.infill.service.store.queue;

import org.jspecify.annotations.NullMarked;
