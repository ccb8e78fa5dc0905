/** What users put in: new jobs, old results, and results of manual experiments. */
@NullMarked
package io.infill.service.intake;

import org.jspecify.annotations.NullMarked;
