/** Numbers and names as people write them, read alike by the service and the worker. */
@NullMarked
package io.infill.text;

import org.jspecify.annotations.NullMarked;
