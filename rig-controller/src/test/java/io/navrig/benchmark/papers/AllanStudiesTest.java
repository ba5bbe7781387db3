package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllanStudiesTest {
    @Test
    void eachSensorsDensitiesAreRecovered() {
        assertThat(AllanStudies.run(1, 1, 1)).hasSize(3).allMatch(Claim::reproduced);
    }
}
