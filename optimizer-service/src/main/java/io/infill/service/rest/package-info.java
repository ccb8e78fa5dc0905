/** The REST routes, their guards and their errors. */
@NullMarked
package io.infill.service.rest;

import org.jspecify.annotations.NullMarked;
