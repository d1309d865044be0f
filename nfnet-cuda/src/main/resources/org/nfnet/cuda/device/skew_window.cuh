// A real skew matrix on the Majoranas of a window's slots. Each change ends in a barrier.
#pragma once
#include "program.cuh"

struct SkewWindow {
  double* a;
  int size;

  // An odd stride keeps a column off one bank of shared memory.
  __device__ static Index doubles(int width) { return 2 * (Index)width * (2 * width + 1); }

  __device__ SkewWindow(double* memory, int width) : a(memory), size(2 * width) {}

  __device__ void zero() const {
    for (Index i = threadIdx.x; i < doubles(size / 2); i += blockDim.x) a[i] = 0;
    __syncthreads();
  }

  __device__ double& at(int row, int column) const { return a[(Index)row * (size + 1) + column]; }

  __device__ void set(int row, int column, double value) const {
    at(row, column) = value;
    at(column, row) = -value;
  }

  __device__ void enter(int slot, int bit) const {
    if (threadIdx.x == 0) set(2 * slot, 2 * slot + 1, 1 - 2 * bit);
    __syncthreads();
  }

  // Sets a slot's two rows, or clears them if none are given.
  __device__ void restore(int slot, const double* rows) const {
    FOR_COLUMNS(k, size) {
      if (k != 2 * slot) set(2 * slot, k, rows ? rows[k] : 0);
      if (k / 2 != slot) set(2 * slot + 1, k, rows ? rows[size + k] : 0);
    }
    __syncthreads();
  }

  __device__ void clear(int slot) const { restore(slot, nullptr); }

  // A <- R A R^T. The thread of the gate's first column turns the block where rows and columns cross.
  __device__ void rotate(int first, int second, const double* r) const {
    const int m[4] = {2 * first, 2 * first + 1, 2 * second, 2 * second + 1};
    FOR_COLUMNS(k, size) {
      if (k == m[0]) {
        double half[4][4];
        for (int i = 0; i < 16; i++) half[i / 4][i % 4] = times(r + i / 4 * 4, m, m[i % 4]);
        for (int i = 0; i < 16; i++) {
          const double *row = half[i / 4], *e = r + i % 4 * 4;
          if (i / 4 < i % 4) set(m[i / 4], m[i % 4], row[0] * e[0] + row[1] * e[1] + row[2] * e[2] + row[3] * e[3]);
        }
      } else if (k / 2 != first && k / 2 != second) {
        const double turned[4] = {times(r, m, k), times(r + 4, m, k), times(r + 8, m, k), times(r + 12, m, k)};
        for (int i = 0; i < 4; i++) set(m[i], k, turned[i]);
      }
    }
    __syncthreads();
  }

  __device__ double times(const double* e, const int* m, int k) const {
    return e[0] * at(m[0], k) + e[1] * at(m[1], k) + e[2] * at(m[2], k) + e[3] * at(m[3], k);
  }

  // Copies out the block of so many Majoranas. No barrier follows.
  __device__ void read(const int* listed, int count, double* block) const {
    FOR_COLUMNS(i, count * count) block[i] = at(listed[i / count], listed[i % count]);
  }
};

// The rotation of a gate. It is called for each step in turn, going either way.
__device__ inline const double* rotation_of(const Item& item, int step, int size, int direction) {
  const int start = step / STEPS_AHEAD * STEPS_AHEAD;
  if (direction > 0 ? step == start : step == size - 1 || step == start + STEPS_AHEAD - 1) {
    FOR_COLUMNS(i, STEPS_AHEAD) {
      if (start + i >= size || item.steps[start + i].code < GATE) continue;
      double generator[GENERATOR];
      item.read(item.steps[start + i], 1, generator);
      write_rotation(generator, direction, shared + ROTATION * i);
    }
    __syncthreads();
  }
  return shared + ROTATION * (step - start);
}
