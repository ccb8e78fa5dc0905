/** Reading what people write: text and documents, and saying why a request is refused. */
@NullMarked
package io.infill.service.input;

import org.jspecify.annotations.NullMarked;
