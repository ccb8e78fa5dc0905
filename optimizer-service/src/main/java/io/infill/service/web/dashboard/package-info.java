/** The dashboard's files, and the routes that only its plots need. */
@NullMarked
package io.infill.service.web.dashboard;

import org.jspecify.annotations.NullMarked;
