/** Files as people write them: encodings, numbers, durations and misspelt names. */
@NullMarked
package io.infill.text;

import org.jspecify.annotations.NullMarked;
