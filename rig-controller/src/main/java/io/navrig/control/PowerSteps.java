package io.navrig.control;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.List;

/** A rig file's {@code power}: how to switch its devices off and on during a drive. */
public record PowerSteps(List<Step> off, List<Step> on) {
    public static PowerSteps read(Setting power, List<LinkSpec> links) {
        power.allow("off", "on");
        return new PowerSteps(steps(power.get("off"), links), steps(power.get("on"), links));
    }

    private static List<Step> steps(Setting list, List<LinkSpec> links) {
        List<Step> steps = Step.readAll(list, links);
        if (steps.stream().allMatch(step -> step.action() instanceof Step.Nothing)) {
            throw list.error("needs a step that works the switch, such as { run: [./relay, \"off\"] }");
        }
        for (Step step : steps) {
            if (step.reply().isPresent() || step.optional()) {
                throw step.setting().error("during a drive, a step can neither wait for a reply nor be optional");
            }
            if (step.action() instanceof Step.Writes
                    && step.link().flatMap(LinkSpec::send).isPresent()) {
                throw step.setting().get("link").error("this link is busy with the drive; give the switch its own");
            }
        }
        return steps;
    }
}
