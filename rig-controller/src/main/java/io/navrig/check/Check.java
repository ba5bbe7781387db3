package io.navrig.check;

import java.util.Set;

/** A kind of check with its limits. It holds no state, so one can serve many runs. */
interface Check {
    Judge start(Circumstances run);

    default boolean usesTruth() {
        return true;
    }

    default Set<CheckSpec.Need> needs() {
        return Set.of(CheckSpec.Need.POSITIONS);
    }
}
