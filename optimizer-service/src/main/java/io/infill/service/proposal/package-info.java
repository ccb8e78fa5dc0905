/** The surrogate loop: which replica runs a job, when it asks its method for designs, and when it ends. */
@NullMarked
package io.infill.service.proposal;

import org.jspecify.annotations.NullMarked;
