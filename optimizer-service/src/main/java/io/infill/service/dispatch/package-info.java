/** The gRPC side: workers' streams, handing out designs and taking in results. */
@NullMarked
package io.infill.service.dispatch;

import org.jspecify.annotations.NullMarked;
