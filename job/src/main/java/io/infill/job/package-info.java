/** The job file: reading it, checking it, and what it makes of a simulator's outputs. */
@NullMarked
package io.infill.job;

import org.jspecify.annotations.NullMarked;
