/** The database: connecting, migrating, backing up, and running an embedded server. */
@NullMarked
package io.infill.db;

import org.jspecify.annotations.NullMarked;
