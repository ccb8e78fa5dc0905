/** Starting a job file, and trying one design of it. */
@NullMarked
package io.infill.cli.design;

import org.jspecify.annotations.NullMarked;
