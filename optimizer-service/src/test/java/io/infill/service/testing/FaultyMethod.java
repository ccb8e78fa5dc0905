package io.infill.service.testing;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** A method that crashes, or thinks until it is interrupted. */
public final class FaultyMethod implements Method {
    public static final Semaphore THINKING = new Semaphore(0);
    public static final Semaphore INTERRUPTED = new Semaphore(0);

    @Override
    public String name() {
        return "faulty";
    }

    @Override
    public List<String> parameterNames() {
        return List.of("hang");
    }

    @Override
    public Optimizer resume(Setup setup, byte[] checkpoint) {
        return start(setup);
    }

    @Override
    public Optimizer start(Setup setup) {
        return new Optimizer() {
            @Override
            public void tell(List<Observation> finished) {}

            @Override
            public List<Candidate> ask(int count, List<Design> pending) {
                if (setup.parameters().containsKey("hang")) {
                    THINKING.release();
                    try {
                        new CountDownLatch(1).await();
                    } catch (InterruptedException interrupted) {
                        INTERRUPTED.release();
                    }
                }
                throw new ArithmeticException("singular matrix");
            }

            @Override
            public byte[] checkpoint() {
                return new byte[0];
            }
        };
    }
}
