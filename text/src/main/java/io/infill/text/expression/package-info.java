/** Arithmetic and conditions over named values. It can run no code. */
@NullMarked
package io.infill.text.expression;

import org.jspecify.annotations.NullMarked;
