package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TaoStudiesTest {
    @Test
    void theExactClaimsHold() {
        assertThat(TaoModels.exact(5, 1)).hasSize(3).allMatch(Claim::reproduced);
    }

    @Test
    void theClaimsOnKnownProcessesHold() {
        assertThat(Stream.of(
                                TaoModels.burg(30, 1),
                                TaoSlalom.observability(2, 1),
                                TaoSlalom.consistency(40, 1),
                                TaoAmbiguity.run(1, 1))
                        .flatMap(List::stream))
                .hasSize(5)
                .allMatch(Claim::reproduced);
    }

    /** The order of the failure rates and the camera's outages are the known misses. */
    @Test
    void theTownDriveMeetsTheLateralAndTheTightFigures() {
        Map<Boolean, List<String>> ids = Stream.concat(TaoTown.accuracy(1, 1).stream(), TaoTown.outages(1, 1).stream())
                .collect(Collectors.partitioningBy(
                        Claim::reproduced, Collectors.mapping(Claim::id, Collectors.toList())));

        assertThat(ids.get(true)).contains("tao-7a", "tao-7c", "tao-8a", "tao-8c");
        assertThat(ids.get(false)).contains("tao-8b", "tao-9");
    }
}
