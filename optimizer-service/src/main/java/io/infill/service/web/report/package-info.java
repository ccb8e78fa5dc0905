/** A job's dashboard page as one file that needs no service. */
@NullMarked
package io.infill.service.web.report;

import org.jspecify.annotations.NullMarked;
