package io.navrig.benchmark.papers;

import java.util.List;
final class LiuVisionStudies {
    private LiuVisionStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
