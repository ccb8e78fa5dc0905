/** Models of a problem's outputs and failures, chosen by how well they predict held-out evaluations. */
@NullMarked
package io.infill.core.auto.model;

import org.jspecify.annotations.NullMarked;
