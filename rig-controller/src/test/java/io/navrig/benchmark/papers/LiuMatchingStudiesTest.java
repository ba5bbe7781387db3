package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiuMatchingStudiesTest {
    @Test
    void theMembershipsAndTheGateAreAsPublished() {
        assertThat(LiuMatchingStudies.run(1, 1)).hasSize(2).allMatch(Claim::reproduced);
    }

    @Test
    void onRealMapsNoWrongRoadIsFedBack() throws IOException {
        for (KittiMatching.Sequence sequence : KittiMatching.Sequence.values()) {
            KittiMatching drive = new KittiMatching(sequence);
            for (KittiMatching.Errors errors :
                    List.of(KittiMatching.Errors.GNSS, KittiMatching.Errors.DRIFT, KittiMatching.Errors.FEEDBACK)) {
                KittiMatching.Tally tally = drive.play(errors, 2);

                assertThat(tally.wrongPasses).as("%s %s", sequence, errors).isZero();
                assertThat(tally.passes).as("%s %s", sequence, errors).isGreaterThan(tally.epochs / 10);
                assertThat(tally.right).as("%s %s", sequence, errors).isGreaterThan(tally.epochs * 3 / 4);
            }
        }
    }
}
