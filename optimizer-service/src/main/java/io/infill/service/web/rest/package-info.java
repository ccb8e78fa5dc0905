/** The REST routes, their guards and their errors. */
@NullMarked
package io.infill.service.web.rest;

import org.jspecify.annotations.NullMarked;
