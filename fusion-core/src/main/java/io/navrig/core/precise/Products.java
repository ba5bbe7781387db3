package io.navrig.core.precise;

/** What an analysis centre publishes for a drive. */
public interface Products {}
