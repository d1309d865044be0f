package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.form.internal.Generator;
import org.nfnet.kernel.Gates;

/** Sends the circuit's own parameters, and expands them to generators on the device. */
final class Generators {
  private Generators() {}

  static Buffer upload(Call call, Gates gates) {
    Gates.Source source = gates.source();
    int first = Integer.MAX_VALUE;
    int end = 0;
    for (int gate = 0; gate < gates.size(); gate++) {
      first = Math.min(first, source.starts()[gate]);
      end =
          Math.max(
              end, source.starts()[gate] + Generator.of(source.flags()[gate]).parameterCount());
    }
    int count = source.vectors().size();
    Buffer generators = call.doubles(gates.length());
    try (Call inner = call.nested()) {
      inner.launch(
          "rproduct.cu:expand_parameters",
          Grid.over((long) count * gates.size()),
          inner.upload(
              source.vectors(), first, end - first, inner.doubles((long) count * (end - first))),
          first,
          end - first,
          inner.upload(source.starts()),
          inner.upload(source.flags()),
          source.factor(),
          count,
          gates.size(),
          generators);
    }
    return generators;
  }
}
