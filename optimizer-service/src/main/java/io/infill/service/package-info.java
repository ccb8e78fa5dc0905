/** The optimizer service. Internal: its public face is REST and the worker protocol. */
@NullMarked
package io.infill.service;

import org.jspecify.annotations.NullMarked;
