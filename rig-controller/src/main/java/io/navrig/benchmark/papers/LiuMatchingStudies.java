package io.navrig.benchmark.papers;

import java.util.List;
final class LiuMatchingStudies {
    private LiuMatchingStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
