// A real skew matrix on the Majoranas of a window's slots. Each change ends in a barrier.
#pragma once
#include "program.cuh"

struct SkewWindow {
  double* a;
  int size;
  // A team that sits a step out changes nothing, but still meets the others at each barrier.
  bool acts = true;

  // An odd stride keeps a column off one bank of shared memory.
  __device__ static Index doubles(int width) { return 2 * (Index)width * (2 * width + 1); }

  __device__ SkewWindow(double* memory, int width) : a(memory), size(2 * width) {}

  __device__ int columns() const { return acts ? size : 0; }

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
    if (acts && threadIdx.x == 0) set(2 * slot, 2 * slot + 1, 1 - 2 * bit);
    __syncthreads();
  }

  // Sets a slot's two rows, or clears them if none are given.
  __device__ void restore(int slot, const double* rows) const {
    FOR_COLUMNS(k, columns()) {
      if (k != 2 * slot) set(2 * slot, k, rows ? rows[k] : 0);
      if (k / 2 != slot) set(2 * slot + 1, k, rows ? rows[size + k] : 0);
    }
    __syncthreads();
  }

  __device__ void clear(int slot) const { restore(slot, nullptr); }

  // A <- R A R^T. The gate's own four columns are turned from both sides, and wait until all have read them.
  __device__ void rotate(int first, int second, const double* r) const {
    const auto majorana = [=](int i) { return 2 * (i < 2 ? first : second) + i % 2; };
    const int own = threadIdx.x;
    const int corner = !acts ? 4 : size > blockDim.x ? own : own / 2 == first ? own % 2 : own / 2 == second ? 2 + own % 2 : 4;
    double x[4];
    FOR_COLUMNS(k, columns()) {
      if (k / 2 == first || k / 2 == second) continue;
      for (int i = 0; i < 4; i++) x[i] = at(majorana(i), k);
      for (int i = 0; i < 4; i++) set(majorana(i), k, times(r + 4 * i, x));
    }
    double turned[4] = {};
    if (corner < 4) {
      for (int i = 0; i < 4; i++) {
        const double row[4] = {at(majorana(i), 2 * first), at(majorana(i), 2 * first + 1), at(majorana(i), 2 * second), at(majorana(i), 2 * second + 1)};
        x[i] = times(r + 4 * corner, row);
      }
      for (int i = 0; i < 3; i++) turned[i] = times(r + 4 * i, x);
    }
    __syncthreads();
    for (int i = 0; i < 3; i++) {
      if (i < corner && corner < 4) set(majorana(i), majorana(corner), turned[i]);
    }
    __syncthreads();
  }

  __device__ static double times(const double* e, const double* x) { return e[0] * x[0] + e[1] * x[1] + e[2] * x[2] + e[3] * x[3]; }

  // Copies out the block of so many Majoranas. No barrier follows.
  __device__ void read(const int* listed, int count, double* block) const {
    FOR_COLUMNS(i, acts ? count * count : 0) block[i] = at(listed[i / count], listed[i % count]);
  }

  // The inverse, on empty slots. No barrier follows.
  __device__ void write(const int* listed, int count, const double* block) const {
    FOR_COLUMNS(i, acts ? count * count : 0) at(listed[i / count], listed[i % count]) = block[i];
  }
};

// Gamma <- R Gamma R^T on the Majoranas listed. The rows R Gamma go through the scratch.
__device__ inline void turn(const SkewWindow& gamma, const int* listed, int count, const double* r, double* rows) {
  FOR_COLUMNS(k, gamma.columns()) {
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int t = 0; t < count; t++) sum += r[i * count + t] * gamma.at(listed[t], k);
      rows[(Index)i * gamma.size + k] = sum;
    }
  }
  __syncthreads();
  for (int i = 0; i < count; i++) {
    FOR_COLUMNS(k, gamma.columns()) gamma.set(listed[i], k, k == listed[i] ? 0 : rows[(Index)i * gamma.size + k]);
    __syncthreads();
  }
  FOR_COLUMNS(j, gamma.acts ? count : 0) {
    for (int i = 0; i < j; i++) {
      double sum = 0;
      for (int t = 0; t < count; t++) sum += rows[(Index)i * gamma.size + listed[t]] * r[j * count + t];
      gamma.set(listed[i], listed[j], sum);
    }
  }
  __syncthreads();
}

// The rotation of a gate. It is called for each step in turn, going either way.
__device__ inline const double* rotation_of(const Item& item, int step, int size, int direction) {
  const int start = step / STEPS_AHEAD * STEPS_AHEAD;
  if (direction > 0 ? step == start : step == size - 1 || step == start + STEPS_AHEAD - 1) {
    for (int i = threadIdx.y * blockDim.x + threadIdx.x; i < STEPS_AHEAD; i += blockDim.x * blockDim.y) {
      if (start + i >= size || item.steps[start + i].code < GATE) continue;
      double generator[GENERATOR];
      item.read(item.steps[start + i], 1, generator);
      write_rotation(generator, direction, shared + ROTATION * i);
    }
    __syncthreads();
  }
  return shared + ROTATION * (step - start);
}
