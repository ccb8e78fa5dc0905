/** Talking to a service over REST. */
@NullMarked
package io.infill.cli.client;

import org.jspecify.annotations.NullMarked;
