package io.navrig.benchmark.papers;

import java.util.List;
final class LiuTightStudies {
    private LiuTightStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
