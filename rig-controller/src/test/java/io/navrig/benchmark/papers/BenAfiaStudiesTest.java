package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One run of each study. What does not reproduce is pinned too, so that the manual is corrected if that changes. */
class BenAfiaStudiesTest {
    @ParameterizedTest
    @CsvSource({
        "city, 2, 1",
        "echoes, '', 1-long",
        "mask, 6-urban, 6-airport",
        "outages, 3-urban 3-airport 4-outage, 4-airport",
        "heading, 5, ''",
        "integrity, 7-rate 7-floor 9-factors 9-limit, ''",
        "bounds, 8-stops, 8-bounds",
        "observability, 8-lateral 8-gyros 8-wheels, ''"
    })
    void claims(String study, String reproduced, String missed) {
        List<Claim> claims = BenAfiaStudies.all().stream()
                .filter(each -> each.name().equals("ben-afia-" + study))
                .flatMap(each -> each.experiment().run(1, 1).stream())
                .toList();

        assertThat(ids(claims, true)).as("%s", claims).containsAll(words(reproduced));
        assertThat(ids(claims, false)).as("%s", claims).containsAll(words(missed));
    }

    private static List<String> ids(List<Claim> claims, boolean reproduced) {
        return claims.stream()
                .filter(claim -> claim.reproduced() == reproduced)
                .map(claim -> claim.id().replace("ben-afia-", ""))
                .toList();
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }
}
