package io.navrig.cli;

import java.util.HashSet;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Epoch;
import java.util.TreeSet;
import java.util.Map;
import java.util.HashMap;
import io.navrig.core.estimate.Input;
import io.navrig.input.Source;
import io.navrig.core.sample.EphemerisUpdate;
import java.util.stream.Stream;
import io.navrig.core.estimate.Recipe;
import java.util.stream.Collectors;
import java.util.Set;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.FixSample;
import java.util.function.Consumer;
import io.navrig.input.InputException;

/** Holds a drive against what an estimator takes. */
final class SolveNeeds {
private static final Map<Input, String> HINTS = Map.of(
Input.MAP, "give a Lanelet2 file with --map",
Input.POSES, "give a TUM file, or set 'slam: on' in a simulated drive",
Input.MARKINGS, "give a table of them with --columns, or set 'lane_camera: on' in a simulated drive");

private final Recipe recipe;

/** One sample of each kind that has gone by. */
private final Map<Class<?>, Sample> seen = new HashMap<>();

private long epochs;
private long fixes;

SolveNeeds(Recipe recipe) {
this.recipe = recipe;
}

static boolean takes(Recipe recipe, Input input) {
return recipe.needs().contains(input) || recipe.uses().contains(input);
}

/** Reads only as far as it must. */
void require(SolveInput.Job job, Consumer<String> notices) {
Set<Input> missing = new TreeSet<>(recipe.needs());
boolean lacksMap = missing.remove(Input.MAP) && job.setup().map().isEmpty();
try (Source<Sample> samples = job.drive().samples(job.seed(), notices)) {
samples.takeWhile(_ -> !missing.isEmpty()).forEach(sample -> missing.removeIf(input -> input.isIn(sample)));
}
if (lacksMap) {
missing.add(Input.MAP);
}
if (!missing.isEmpty()) {
throw new InputException(recipe.name() + " needs what this drive lacks: " + missing.stream()
.map(input -> input.noun() + (HINTS.containsKey(input) ? " (" + HINTS.get(input) + ")" : ""))
.collect(Collectors.joining("; ")));
}
}

void see(Sample sample) {
seen.putIfAbsent(sample.getClass(), sample);
epochs += sample instanceof Epoch ? 1 : 0;
fixes += sample instanceof FixSample ? 1 : 0;
}

long epochs() {
return takesFixes() ? fixes : epochs;
}

/** The kinds of sample that have reached the estimator. One that is given fixes passes over the measurements. */
Set<Class<?>> kindsTaken() {
Set<Class<?>> kinds = new HashSet<>(takesFixes() ? Set.of() : Set.of(EphemerisUpdate.class, IonosphereUpdate.class));
seen.forEach((kind, sample) -> {
if (!(takesFixes() && sample instanceof Epoch) && Stream.of(Input.values()).anyMatch(input -> takes(recipe, input) && input.isIn(sample))) {
kinds.add(kind);
}
});
return kinds;
}

private boolean takesFixes() {
return fixes > 0 && takes(recipe, Input.FIXES);
}
}
