/** The documents that REST returns. Fields are only ever added. */
@NullMarked
package io.infill.job.rest;

import org.jspecify.annotations.NullMarked;
