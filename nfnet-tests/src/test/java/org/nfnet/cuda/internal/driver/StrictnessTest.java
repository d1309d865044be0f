package org.nfnet.cuda.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.nfnet.error.BackendException;
import org.nfnet.tests.cuda.BesideJCuda;
import org.nfnet.tests.cuda.OnStandIns;
import org.nfnet.tests.cuda.StandIns;

/** The stand-ins catch what they claim to, so a clean run means something. */
@ExtendWith(BesideJCuda.class)
class StrictnessTest extends OnStandIns {
  private static void assertCaught(String rule, Consumer<Call> mistake) {
    try (Device device = Device.open(0)) {
      assertThatThrownBy(() -> device.run(mistake)).isInstanceOf(BackendException.class);
    }
    assertThat(StandIns.takeViolations()).contains(rule);
  }

  @Test
  void mistakesAreCaught() {
    assertCaught(
        "passes the end", call -> call.upload(List.of(new double[9]), 0, 9, call.doubles(8)));
    assertCaught(
        "wrote outside",
        call -> call.launch("determinant.cu:identities", Grid.over(8), call.doubles(7), 1, 2));
    assertCaught(
        "block is out of range",
        call ->
            call.launch(
                "determinant.cu:identities", new Grid(1, 2048, 1, 0), call.doubles(8), 1, 2));
    assertCaught(
        "over the function's limit",
        call ->
            call.launch(
                "determinant.cu:identities", new Grid(1, 1, 1, 21_000), call.doubles(8), 1, 2));
    assertCaught(
        "past its shared memory",
        call ->
            call.launch(
                "evolution.cu:normalize_rows",
                new Grid(1, 4, 1, 2),
                call.upload(new double[4]),
                4,
                call.doubles(1)));
    assertCaught(
        "a device pointer is needed",
        call ->
            Status.driver(
                "cuMemcpyHtoD",
                JCudaDriver.cuMemsetD8(new CUdeviceptr().withByteOffset(64), (byte) 0, 8)));
    assertCaught(
        "pinned memory is needed",
        call ->
            Status.driver(
                "cuMemcpyHtoDAsync",
                JCudaDriver.cuMemcpyHtoDAsync(
                    call.doubles(1).pointer(), Pointer.to(ByteBuffer.allocateDirect(8)), 8, null)));
  }

  /** Two modes are copied to one place: by threads of one block, and then by two blocks. */
  @Test
  void writesThatNothingOrdersAreCaught() {
    for (Grid grid : List.of(new Grid(1, 4, 1, 0), new Grid(2, 2, 1, 0))) {
      assertCaught(
          "race for one address",
          call ->
              call.launch(
                  "evolution.cu:copy_modes",
                  grid,
                  call.upload(new double[4]),
                  4,
                  call.upload(new int[] {0, 1}),
                  call.doubles(2),
                  2,
                  call.upload(new int[] {0, 0}),
                  1,
                  2,
                  1));
    }
  }

  @Test
  void freshMemoryIsNotANumberAndCallsNeedAContext() {
    try (Device device = Device.open(0)) {
      assertThat(device.<double[]>call(call -> call.download(call.doubles(1)))[0]).isNaN();
      assertThat(JCudaDriver.cuMemAlloc(new CUdeviceptr(), 8)).isNotZero();
    }
    assertThat(StandIns.takeViolations()).contains("no context is current");
  }
}
