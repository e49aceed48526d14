package dev.sumac.codegen.internal;

/** What a slot holds: one double, or a vector with a case in each lane. */
enum Arithmetic {
  SCALAR(""),
  VECTOR("Vector");

  /** Begins the names of the kernels. */
  final String prefix;

  Arithmetic(String prefix) {
    this.prefix = prefix;
  }
}
