package org.nfnet.cpu.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NativeStartTest {
  @Test
  void anOldGlibcIsNamedWithTheRemedy() {
    Throwable failure =
        new UnsatisfiedLinkError("no jniopenblas in java.library.path")
            .initCause(
                new UnsatisfiedLinkError(
                    "libjniopenblas.so: /lib64/libc.so.6: version `GLIBC_2.34' not found"));
    assertThat(NativeStart.cause(new ExceptionInInitializerError(failure)))
        .contains("glibc is older", "container");
  }
}
