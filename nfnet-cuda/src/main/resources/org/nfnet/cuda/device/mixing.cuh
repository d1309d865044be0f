// A MIX step on a window; WindowProgram gives the formula. Each change ends in a barrier.
#pragma once
#include "skew_window.cuh"

constexpr int MOST_MIXED = 8;

// The doubles that a team needs for it: the place of each Majorana on the chain, and one block.
__device__ inline Index mixing_doubles(int width) { return 2 * width + MOST_MIXED * MOST_MIXED; }

// Notes the mode of a slot, at a step where that enters or leaves. A barrier has to follow.
__device__ inline void note_place(const Step& step, double* places) {
  if (threadIdx.x != 0) return;
  places[2 * step.first] = step.second ? -1 : step.argument;
  places[2 * step.first + 1] = step.argument;
}

struct Mixing {
  const int* listed;
  int count, classes;
  const double* table;
  double* places;

  __device__ Mixing(const Step& step, const int* reads, const double* constants, double* memory)
      : listed(reads + step.first), count(step.second), classes(step.second / 2 + 1), table(constants + step.argument), places(memory) {}

  // -1 for a Majorana that is listed.
  __device__ int class_of(int k) const {
    int below = 0;
    for (int i = 0; i < count; i += 2) {
      if (listed[i] / 2 == k / 2) return -1;
      below += places[listed[i]] < places[k];
    }
    return below;
  }

  __device__ void scale_others(const SkewWindow& a, bool divides) const {
    FOR_COLUMNS(k, a.size) {
      const int own = class_of(k);
      for (int j = 0; own >= 0 && j < a.size; j++) {
        const int other = class_of(j);
        if (other < 0 || other == own) continue;
        const double factor = table[own * classes + other];
        a.at(k, j) = divides ? a.at(k, j) / factor : a.at(k, j) * factor;
      }
    }
    __syncthreads();
  }

  __device__ void apply(const SkewWindow& a, bool transposed) const {
    const int square = count * count;
    const double *maps = table + classes * classes, *inner = maps + classes * square;
    double* block = places + a.size;
    FOR_COLUMNS(entry, square) {
      double sum = 0;
      for (int t = 0; t < square; t++) sum += inner[transposed ? t * square + entry : entry * square + t] * a.at(listed[t / count], listed[t % count]);
      block[entry] = sum;
    }
    FOR_COLUMNS(k, a.size) {
      const int own = class_of(k);
      if (own < 0) continue;
      double x[MOST_MIXED];
#pragma unroll
      for (int t = 0; t < MOST_MIXED; t++) x[t] = t < count ? a.at(listed[t], k) : 0;
      for (int i = 0; i < count; i++) {
        double sum = 0;
#pragma unroll
        for (int t = 0; t < MOST_MIXED; t++) {
          if (t < count) sum += maps[own * square + (transposed ? t * count + i : i * count + t)] * x[t];
        }
        a.set(listed[i], k, sum);
      }
    }
    __syncthreads();
    a.write(listed, count, block);
    scale_others(a, false);
  }

  __device__ void save_rows(const SkewWindow& a, double* rows) const {
    FOR_COLUMNS(k, count * a.size) rows[k] = a.at(listed[k / a.size], k % a.size);
    __syncthreads();
  }

  __device__ void undo(const SkewWindow& a, const double* rows) const {
    FOR_COLUMNS(k, count * a.size) {
      a.at(listed[k / a.size], k % a.size) = rows[k];
      if (class_of(k % a.size) >= 0) a.at(k % a.size, listed[k / a.size]) = -rows[k];
    }
    scale_others(a, true);
  }
};
