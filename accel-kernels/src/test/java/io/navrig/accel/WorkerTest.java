package io.navrig.accel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The process that TornadoVM runs in, with the scalar kernels in its place. */
class WorkerTest {
    @Test
    void aWorkerGivesTheSameBitsAndNamesItsDevice() {
        WorkerKernels worker = WorkerKernels.probe(launch("-Dunused=1", 120));
        assertThat(worker.device()).isEqualTo("Stand-in \u00ae");
        assertThat(worker.isAccelerator()).isTrue();
        assertThat(Exercises.particleResults(worker, 1, 48, 1))
                .isEqualTo(Exercises.particleResults(new ScalarKernels(), 1, 48, 1));
        assertThat(Exercises.kalmanResults(worker, 1)).isEqualTo(Exercises.kalmanResults(new ScalarKernels(), 1));
        BasebandBank.Size size = new BasebandBank.Size(20_470, 8, 3);
        assertThat(BasebandConformanceTest.exercise(worker, 1, size))
                .isEqualTo(BasebandConformanceTest.exercise(new ScalarKernels(), 1, size));
    }

    @ParameterizedTest
    @CsvSource({
        "-Dfailure=compile, 120, the kernel did not compile",
        "-Dfailure=crash, 120, the accelerator's process ended",
        "-Dfailure=hang, 4, gave no answer in 4 s",
        "--add-modules=no.such.sdk, 120, no.such.sdk"
    })
    void aFailureIsAnErrorThatSaysWhy(String option, int patienceS, String words) {
        WorkerKernels worker = new WorkerKernels(launch(option, patienceS), "Stand-in \u00ae", true);
        assertThatThrownBy(() -> Exercises.particleResults(worker, 1, 16, 1))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining(words);
    }

    private static WorkerProcess.Launch launch(String option, int patienceS) {
        return new WorkerProcess.Launch(StandInAccelerator.class.getName(), List.of(option), Path.of("."), patienceS);
    }
}
