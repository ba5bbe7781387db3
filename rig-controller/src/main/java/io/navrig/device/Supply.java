package io.navrig.device;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Setup;
import io.navrig.core.sample.Sample;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Watches what a device is given, to tell what an estimator would lack of its needs. */
public final class Supply {
    private final Set<Input> lacking = EnumSet.noneOf(Input.class);

    public Supply(Recipe recipe, Setup setup) {
        lacking.addAll(recipe.needs());
        lacking.removeIf(input -> input.isIn(setup));
    }

    public void accept(Sample sample) {
        lacking.removeIf(input -> input.isIn(sample));
    }

    /** Whether more samples could still supply something. */
    public boolean awaitsSamples() {
        return !lacking.stream().allMatch(Input::isOfSetup);
    }

    /** A live view. */
    public Set<Input> lacking() {
        return Collections.unmodifiableSet(lacking);
    }

    /** Such as "IMU samples and a lane map". */
    public String describe() {
        return lacking.stream().map(Input::noun).collect(Collectors.joining(" and "));
    }
}
