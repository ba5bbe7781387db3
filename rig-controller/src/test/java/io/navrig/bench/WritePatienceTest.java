package io.navrig.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WritePatienceTest {
    private static final long MS = 1_000_000;

    @Test
    void aPortGetsLongerOnlyUntilTheHostHasBeenCalmForTheUsualLimit() {
        WritePatience patience = new WritePatience();
        assertThat(patience.limitNs(-1000 * MS, 20 * MS)).isEqualTo(2000 * MS);
        assertThat(patience.limitNs(1000 * MS, 900 * MS)).isEqualTo(30_000 * MS);
        assertThat(patience.limitNs(2900 * MS, 0)).isEqualTo(30_000 * MS);
        assertThat(patience.limitNs(3100 * MS, 0)).isEqualTo(2000 * MS);
    }
}
