/** The training database. */
@NullMarked
package io.infill.service.store.evaluation;

import org.jspecify.annotations.NullMarked;
