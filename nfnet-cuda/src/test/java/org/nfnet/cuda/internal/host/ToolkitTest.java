package org.nfnet.cuda.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToolkitTest {
  @TempDir Path folder;

  private Host host(String system, String variable, Path value) {
    return new Host(system, "amd64", Map.of(variable, value.toString()), folder);
  }

  private void create(String names) throws IOException {
    for (String name : names.split(" ", -1)) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  @ParameterizedTest
  @CsvSource({"Mac OS X, aarch64", "Mac OS X, x86_64", "Linux, aarch64"})
  void otherSystemsAreNamed(String system, String architecture) {
    assertThatThrownBy(new Host(system, architecture, Map.of(), folder)::requireDriver)
        .hasMessageContainingAll("unsupported system", system, architecture);
  }

  @Test
  void windowsHasItsOwnNames() throws IOException {
    create(
        "bin/nvcuda.dll bin/nvrtc64_120_0.dll bin/cublas64_12.dll bin/cublasLt64_12.dll"
            + " bin/cusolver64_11.dll bin/cusolverMg64_11.dll");
    Host host = host("Windows 11", "Path", folder.resolve("bin"));
    host.requireDriver();
    assertThat(Toolkit.find(host, 12).libraries())
        .extracting(File::getName)
        .containsExactly(
            "nvrtc64_120_0.dll",
            "cublasLt64_12.dll",
            "cublas64_12.dll",
            "cusolver64_11.dll",
            "cusolverMg64_11.dll");
  }

  @Test
  void theDriverDecidesBetweenWheelsAndAnOlderToolkit() throws IOException {
    create(
        "@cuda_nvrtc/lib/libnvrtc.so.12 @cublas/lib/libcublas.so.12 @cusolver/lib/libcusolver.so.11 @cusolver/lib/libcusolverMg.so.11"
            .replace("@", "env/lib/python3.12/site-packages/nvidia/"));
    create(
        "@nvrtc.so.11.2 @cublas.so.11 @cusolver.so.11 @cusolverMg.so.11"
            .replace("@", ".local/lib/lib"));
    for (String variable : List.of("VIRTUAL_ENV", "CONDA_PREFIX")) {
      Host host = host("Linux", variable, folder.resolve("env"));
      assertThat(Toolkit.find(host, 13).version()).isEqualTo(12);
      assertThat(Toolkit.find(host, 11).libraries())
          .hasSize(4)
          .allMatch(file -> file.getPath().contains(".local"));
    }
  }
}
