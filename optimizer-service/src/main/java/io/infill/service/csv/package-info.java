/** The table of evaluations as CSV, written for spreadsheets and read as people save it. */
@NullMarked
package io.infill.service.csv;

import org.jspecify.annotations.NullMarked;
