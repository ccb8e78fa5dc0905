/** The ZDT and DTLZ test functions. */
@NullMarked
package io.infill.worker.functions;

import org.jspecify.annotations.NullMarked;
