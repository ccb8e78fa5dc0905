/** YAML and JSON, read into nodes that know their place in the file. */
@NullMarked
package io.infill.text.document;

import org.jspecify.annotations.NullMarked;
