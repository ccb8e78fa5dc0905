/** What an evaluator is given and what it answers. */
@NullMarked
package io.infill.worker.evaluator;

import org.jspecify.annotations.NullMarked;
