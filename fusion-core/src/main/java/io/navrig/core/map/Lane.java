package io.navrig.core.map;

/**
 * A length of one lane, between two of the map's markings, which are given by their index. They may be drawn in either
 * direction: traffic runs so that the left one is on its left.
 */
public record Lane(int left, int right, boolean oneWay) {}
