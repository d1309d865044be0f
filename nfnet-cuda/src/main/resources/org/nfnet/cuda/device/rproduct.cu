// Kernel 1: gates applied to columns.
//
// The host sorts the gates into layers that share no mode. A block owns a few neighbouring columns
// (threadIdx.x, so access is coalesced) and takes several gates of a layer at once (threadIdx.y).
#include "so4.cuh"

// The four entries of one column that a gate changes.
struct Quartet {
  double *first, *second;
  int stride;
  double x0, x1, x2, x3;

  __device__ Quartet(double* column, int columns, const int* modes)
      : first(column + 2 * (Index)modes[0] * columns), second(column + 2 * (Index)modes[1] * columns), stride(columns),
        x0(first[0]), x1(first[columns]), x2(second[0]), x3(second[columns]) {}

  __device__ double times(const double* row) const { return row[0] * x0 + row[1] * x1 + row[2] * x2 + row[3] * x3; }

  __device__ void rotate(const double* e) const {
    first[0] = times(e);
    first[stride] = times(e + 4);
    second[0] = times(e + 8);
    second[stride] = times(e + 12);
  }
};

// The matrix and the column of this thread.
struct Place {
  Index matrix;
  int column;

  __device__ explicit Place(int columns) {
    const int tiles = (columns + blockDim.x - 1) / blockDim.x;
    matrix = blockIdx.x / tiles;
    column = blockIdx.x % tiles * blockDim.x + threadIdx.x;
  }
};

extern "C" __global__ void unit_columns(double* x, int count, int rows, int columns, const int* ones) {
  FOR_EACH(i, (Index)count * rows * columns) x[i] = i / columns % rows == ones[i % columns] ? 1 : 0;
}

extern "C" __global__ void exponentials(const double* generators, int gates, double direction, double* rotations) {
  FOR_EACH(gate, gates) write_rotation(generators + GENERATOR * gate, direction, rotations + ROTATION * gate);
}

extern "C" __global__ void apply_gates(double* x, int rows, int columns, const double* rotations, int gates,
                                       const int* modes, const int* order, const int* layer_starts, int layers) {
  const Place place(columns);
  double* column = x + row_start(place.matrix, rows, 0, columns) + place.column;
  for (int layer = 0; layer < layers; layer++) {
    for (int slot = layer_starts[layer] + threadIdx.y; slot < layer_starts[layer + 1]; slot += blockDim.y) {
      const int gate = order[slot];
      if (place.column < columns) {
        Quartet(column, columns, modes + 2 * gate).rotate(rotations + ROTATION * (place.matrix * gates + gate));
      }
    }
    __syncthreads();
  }
}

// Undoes the gates on X and its adjoint, and adds up the skew part of (adjoint)(X^T) for each gate.
// Shared memory: six numbers for each thread.
extern "C" __global__ void undo_gates(double* x, double* adjoints, int rows, int columns, const double* inverses,
                                      int gates, const int* modes, const int* order, const int* layer_starts,
                                      int layers, double* sums) {
  const Place place(columns);
  const Index start = row_start(place.matrix, rows, 0, columns) + place.column;
  double* team = shared + GENERATOR * blockDim.x * threadIdx.y;
  double* own = team + GENERATOR * threadIdx.x;
  for (int layer = layers - 1; layer >= 0; layer--) {
    for (int first = layer_starts[layer]; first < layer_starts[layer + 1]; first += blockDim.y) {
      const int slot = first + threadIdx.y;
      const int gate = slot < layer_starts[layer + 1] ? order[slot] : -1;
      for (int entry = 0; entry < GENERATOR; entry++) own[entry] = 0;
      if (gate >= 0 && place.column < columns) {
        const Quartet v(x + start, columns, modes + 2 * gate);
        const Quartet a(adjoints + start, columns, modes + 2 * gate);
        own[0] = a.x0 * v.x2 - a.x2 * v.x0;
        own[1] = a.x0 * v.x3 - a.x3 * v.x0;
        own[2] = a.x1 * v.x2 - a.x2 * v.x1;
        own[3] = a.x1 * v.x3 - a.x3 * v.x1;
        own[4] = a.x0 * v.x1 - a.x1 * v.x0;
        own[5] = a.x2 * v.x3 - a.x3 * v.x2;
        v.rotate(inverses + ROTATION * (place.matrix * gates + gate));
        a.rotate(inverses + ROTATION * (place.matrix * gates + gate));
      }
      __syncthreads();
      if (gate >= 0 && threadIdx.x < GENERATOR) {
        double sum = 0;
        for (unsigned lane = 0; lane < blockDim.x; lane++) sum += team[GENERATOR * lane + threadIdx.x];
        atomicAdd(sums + GENERATOR * (place.matrix * gates + gate) + threadIdx.x, sum);
      }
      __syncthreads();
    }
  }
}

extern "C" __global__ void generator_adjoints(const double* generators, int gates, double* sums) {
  FOR_EACH(gate, gates) generator_adjoint(generators + GENERATOR * gate, sums + GENERATOR * gate);
}
