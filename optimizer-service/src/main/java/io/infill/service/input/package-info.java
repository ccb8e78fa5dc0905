/** Reading what people write: text, numbers and documents, and saying what is wrong with them. */
@NullMarked
package io.infill.service.input;

import org.jspecify.annotations.NullMarked;
