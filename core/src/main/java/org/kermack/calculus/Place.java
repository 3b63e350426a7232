package org.kermack.calculus;

/** One element of a variable. As a node's detail, it makes a variable that stands for it. */
public record Place(Node variable, int element) {}
