/** Delimited tables as people and spreadsheets save them. */
@NullMarked
package io.infill.text.table;

import org.jspecify.annotations.NullMarked;
