/** Changes to a study that has begun: amendments, withdrawals, reruns and deletions. */
@NullMarked
package io.infill.service.amendment;

import org.jspecify.annotations.NullMarked;
