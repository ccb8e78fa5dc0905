/** What the evaluations of a job say about designs that were not simulated. */
@NullMarked
package io.infill.core.insight;

import org.jspecify.annotations.NullMarked;
