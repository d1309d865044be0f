package org.nfnet.cuda.internal.kernel;

import java.util.function.ToDoubleFunction;
import jcuda.Pointer;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;

/** Cuts shots into batches that fit the device, and moves their numbers and bits. */
final class Shots {
  private Shots() {}

  interface Batch {
    void draw(Call call, int count, Buffer uniforms, Buffer bits);
  }

  static byte[] inBatches(
      Device device, double[] uniforms, int qubits, ToDoubleFunction<Call> room, Batch batch) {
    int shots = uniforms.length / qubits;
    byte[] bits = new byte[uniforms.length];
    device.run(
        whole -> {
          int together = (int) Math.max(1, Math.min(shots, room.applyAsDouble(whole)));
          for (int first = 0; first < shots; first += together) {
            int count = Math.min(together, shots - first);
            try (Call call = whole.nested()) {
              int length = count * qubits;
              Buffer drawn = call.bytes(length);
              batch.draw(
                  call,
                  count,
                  call.upload(uniforms, first * qubits, length, call.doubles(length)),
                  drawn);
              call.download(drawn, Pointer.to(bits), (long) first * qubits);
            }
          }
        });
    return bits;
  }
}
