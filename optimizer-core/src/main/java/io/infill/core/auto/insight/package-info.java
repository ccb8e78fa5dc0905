/** What the evaluations of a job say about designs that were not simulated. */
@NullMarked
package io.infill.core.auto.insight;

import org.jspecify.annotations.NullMarked;
