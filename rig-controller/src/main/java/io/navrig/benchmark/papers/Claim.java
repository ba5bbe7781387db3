package io.navrig.benchmark.papers;

/**
 * A paper's finding beside ours.
 *
 * @param id stays the same from release to release
 * @param statement what is claimed, with the pass mark
 */
public record Claim(String id, String statement, String published, String ours, boolean reproduced) {}
