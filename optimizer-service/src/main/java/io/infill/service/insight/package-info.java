/** What a model of a job's evaluations can tell its user. */
@NullMarked
package io.infill.service.insight;

import org.jspecify.annotations.NullMarked;
