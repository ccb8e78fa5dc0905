/** Arithmetic over outputs and variables. It can run no code. */
@NullMarked
package io.infill.job.expression;

import org.jspecify.annotations.NullMarked;
