/** The training database: reading evaluations, and what they add up to. */
@NullMarked
package io.infill.service.evaluation;

import org.jspecify.annotations.NullMarked;
