package io.infill.core.published.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.GenerationalContract;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class MultiRbfTest extends GenerationalContract {
    @Override
    protected String name() {
        return "multi-rbf";
    }

    @Override
    protected int budgetToBeatChance() {
        return 120;
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("start", "20", "database", "30", "centres", "10", "population", "30", "generations", "5");
    }

    @Test
    void anyNumberOfThreadsGivesTheSameDesigns() {
        assertThat(designsOn(4)).isEqualTo(designsOn(1));
    }

    private List<Design> designsOn(int threads) {
        Bowls bowls = Bowls.of(4, 3);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> trial(bowls.problem(), bowls).run().designs())
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
