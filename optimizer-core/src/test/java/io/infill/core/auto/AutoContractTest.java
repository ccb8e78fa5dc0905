package io.infill.core.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.core.api.Observation;
import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.core.contract.MethodContract;
import io.infill.core.contract.Trial;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoContractTest extends MethodContract {
    @Override
    protected String name() {
        return "auto";
    }

    private Setup without(String parts) {
        return new Setup(Runs.BOWLS.problem(), 30, OptionalInt.of(10), 1, Map.of("without", parts));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "additive", "Trend + views", "failures", "care", "pairs", "horizon", "thompson"})
    void switchingAPartOffChangesTheDesigns(String parts) {
        Trial.Simulator simulator = (number, design) ->
                design.value(0) > 1 ? new Observation.Failure(number, design) : Runs.BOWLS.evaluate(number, design);
        assertThat(new Trial(method(), without(parts), simulator).run().designs())
                .isNotEqualTo(new Trial(method(), without(""), simulator).run().designs());
    }

    @Test
    void anUnknownPartIsRefused() {
        assertThatThrownBy(() -> method().start(without("trend+luck")))
                .isInstanceOf(UnsuitableSetupException.class)
                .hasMessageContainingAll("'luck'", "additive");
    }

    @Test
    void aPartThatReleasedJobsMayNameChangesNothing() {
        assertThat(new Trial(method(), without("probes"), Runs.BOWLS::evaluate)
                        .run()
                        .designs())
                .isEqualTo(new Trial(method(), without(""), Runs.BOWLS::evaluate)
                        .run()
                        .designs());
    }
}
