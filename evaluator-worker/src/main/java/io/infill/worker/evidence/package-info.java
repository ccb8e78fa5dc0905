/** What a simulation leaves for people: its complaint, its small files and its folder. */
@NullMarked
package io.infill.worker.evidence;

import org.jspecify.annotations.NullMarked;
