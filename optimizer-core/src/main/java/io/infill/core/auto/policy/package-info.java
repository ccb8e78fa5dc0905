/** What each pick is for, at which level it runs, and when a design is repeated. */
@NullMarked
package io.infill.core.auto.policy;

import org.jspecify.annotations.NullMarked;
