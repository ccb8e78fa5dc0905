/** A job's results as files and as a closing summary. */
@NullMarked
package io.infill.cli.results;

import org.jspecify.annotations.NullMarked;
