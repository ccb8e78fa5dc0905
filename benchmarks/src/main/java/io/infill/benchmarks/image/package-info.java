/** The container image and its Compose file, tried without a container engine. */
@NullMarked
package io.infill.benchmarks.image;

import org.jspecify.annotations.NullMarked;
