package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped scenarios of the inertial systems, which run here as the virtual device. */
class BenAfiaExamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"outage, ins-tight", "slam, ins-slam"})
    void aScenarioPasses(String name, String estimator) {
        Path scenario = Fixtures.HOME.resolve("hil-scenarios/papers/ben-afia-" + name + ".yaml");

        Cli cli = Cli.run(
                "run", scenario, "--clock", "virtual", "--estimator", estimator, "--compare", "spp", "--out", folder);

        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
    }
}
