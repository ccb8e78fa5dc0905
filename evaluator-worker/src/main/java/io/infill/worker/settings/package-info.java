/** Reading settings, with errors that name the place and the remedy. */
@NullMarked
package io.infill.worker.settings;

import org.jspecify.annotations.NullMarked;
