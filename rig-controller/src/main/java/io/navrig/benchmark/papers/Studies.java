package io.navrig.benchmark.papers;

import java.util.List;
import java.util.stream.Stream;

/** Every experiment, paper by paper. */
public final class Studies {
    private Studies() {}

    public static List<Study> all() {
        return Stream.of(
                        AllanStudies.all(),
                        SpangenbergStudies.all(),
                        BenAfiaStudies.all(),
                        TaoStudies.all(),
                        LiuMatchingStudies.all(),
                        LiuVisionStudies.all(),
                        LiuTightStudies.all())
                .flatMap(List::stream)
                .toList();
    }
}
