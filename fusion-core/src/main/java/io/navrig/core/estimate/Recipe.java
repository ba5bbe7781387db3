package io.navrig.core.estimate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * An estimator as users name it.
 *
 * @param summary a phrase for the help
 * @param needs without which it is not the system that its name says
 * @param uses what else it takes in, if it is there
 * @param objection why parameters that are each within bounds make no sense together
 */
public record Recipe(
        String name,
        String summary,
        Set<Input> needs,
        Set<Input> uses,
        List<Parameter> parameters,
        Function<EstimatorOptions, Estimator> factory,
        Function<Tuning, Optional<String>> objection) {
    /** With parameters that may be set in any combination. */
    public Recipe(
            String name,
            String summary,
            Set<Input> needs,
            Set<Input> uses,
            List<Parameter> parameters,
            Function<EstimatorOptions, Estimator> factory) {
        this(name, summary, needs, uses, parameters, factory, _ -> Optional.empty());
    }

    public boolean takes(Input input) {
        return needs.contains(input) || uses.contains(input);
    }
}
