package io.navrig.check;

import io.navrig.drive.Lean;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What the reference bank made of an epoch.
 *
 * @param errorM horizontal; empty without a position or without truth
 * @param suspects the satellites that it has found faulty
 * @param uncertaintyM of the truth, and so of the error
 */
public record BankOpinion(OptionalDouble errorM, OptionalDouble hplM, Set<String> suspects, double uncertaintyM) {
    public static final BankOpinion NONE = new BankOpinion(OptionalDouble.empty(), OptionalDouble.empty(), Set.of());

    /** Beside an exact truth. */
    public BankOpinion(OptionalDouble errorM, OptionalDouble hplM, Set<String> suspects) {
        this(errorM, hplM, suspects, 0);
    }

    /** The worse the bank, the better for the device. On either side, a bank that may be lost is no yardstick. */
    BankOpinion leaning(Lean lean) {
        if (errorM.isEmpty() || uncertaintyM == 0) {
            return this;
        }
        boolean surelyBounded = errorM.getAsDouble() + uncertaintyM <= hplM.orElse(0);
        return new BankOpinion(
                OptionalDouble.of(lean.merit(errorM.getAsDouble(), uncertaintyM)),
                surelyBounded ? hplM : OptionalDouble.empty(),
                suspects,
                uncertaintyM);
    }

    /** A bank that is lost is no yardstick, so its error counts only while its own protection level holds. */
    public boolean isBounded() {
        return errorM.isPresent() && hplM.isPresent() && errorM.getAsDouble() <= hplM.getAsDouble();
    }
}
