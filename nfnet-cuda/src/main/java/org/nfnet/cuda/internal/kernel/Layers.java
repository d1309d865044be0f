package org.nfnet.cuda.internal.kernel;

import org.nfnet.kernel.Gates;

/**
 * Gates sorted into layers that share no mode, each gate in the earliest that it can be in.
 *
 * @param order the gates, layer after layer
 * @param starts where each layer begins in the order, and then where the last ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Layers(int[] order, int[] starts) {
  static Layers of(Gates gates, int modeCount) {
    int[] modes = gates.modes();
    int[] depth = new int[modeCount];
    int[] layerOf = new int[gates.size()];
    int layers = 0;
    for (int gate = 0; gate < layerOf.length; gate++) {
      layerOf[gate] = Math.max(depth[modes[2 * gate]], depth[modes[2 * gate + 1]]);
      depth[modes[2 * gate]] = layerOf[gate] + 1;
      depth[modes[2 * gate + 1]] = layerOf[gate] + 1;
      layers = Math.max(layers, layerOf[gate] + 1);
    }
    int[] starts = new int[layers + 1];
    for (int layer : layerOf) {
      starts[layer + 1]++;
    }
    for (int layer = 0; layer < layers; layer++) {
      starts[layer + 1] += starts[layer];
    }
    int[] order = new int[layerOf.length];
    int[] next = starts.clone();
    for (int gate = 0; gate < layerOf.length; gate++) {
      order[next[layerOf[gate]]++] = gate;
    }
    return new Layers(order, starts);
  }

  int count() {
    return starts.length - 1;
  }
}
