/** What every part of a replica needs: its options, background threads, caches and refusals. */
@NullMarked
package io.infill.service.runtime;

import org.jspecify.annotations.NullMarked;
