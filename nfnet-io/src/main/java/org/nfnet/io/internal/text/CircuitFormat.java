package org.nfnet.io.internal.text;

import java.nio.file.Path;

/** The format that a file's ending asks a circuit to be written in. */
public enum CircuitFormat {
  JSON,
  QASM;

  public static CircuitFormat of(Path file) {
    String name = file.toString();
    if (!name.matches("(?is).*\\.(json|qasm3?)")) {
      throw new IllegalArgumentException(file + ": The ending says no format. Use .json or .qasm.");
    }
    return name.matches("(?is).*\\.json") ? JSON : QASM;
  }
}
