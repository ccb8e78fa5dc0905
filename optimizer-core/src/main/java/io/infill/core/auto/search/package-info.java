/** Finds the designs of most worth. */
@NullMarked
package io.infill.core.auto.search;

import org.jspecify.annotations.NullMarked;
