/** What the evaluations add up to: the front, the counts, the models and the table of results. */
@NullMarked
package io.infill.service.analysis;

import org.jspecify.annotations.NullMarked;
