// Kernel 1: gates applied to columns.
//
// The host sorts the gates into layers that share no mode. A block owns a few neighbouring columns
// (threadIdx.x, so access is coalesced) and takes several gates of a layer at once (threadIdx.y).
#include "so4.cuh"

// One thread's column. It stays in shared memory for the whole run of gates, unless it is too long.
struct Column {
  double *home, *top;
  int columns, stride, rows_shared;

  __device__ Column(double* start, int length, int rows, double* tile, bool exists)
      : home(start), top(rows ? tile + threadIdx.x : start), columns(length), stride(rows ? blockDim.x : length),
        rows_shared(exists ? rows : 0) {
    for (Index row = threadIdx.y; row < rows_shared; row += blockDim.y) top[row * stride] = home[row * columns];
    __syncthreads();
  }

  __device__ void store() const {
    for (Index row = threadIdx.y; row < rows_shared; row += blockDim.y) home[row * columns] = top[row * stride];
  }
};

// The four entries of one column that a gate changes.
struct Quartet {
  double *first, *second;
  int stride;
  double x0, x1, x2, x3;

  __device__ Quartet(const Column& column, const int* modes)
      : first(column.top + 2 * (Index)modes[0] * column.stride), second(column.top + 2 * (Index)modes[1] * column.stride),
        stride(column.stride), x0(first[0]), x1(first[stride]), x2(second[0]), x3(second[stride]) {}

  __device__ double times(const double* row) const { return row[0] * x0 + row[1] * x1 + row[2] * x2 + row[3] * x3; }

  __device__ void rotate(const double* e) const {
    first[0] = times(e);
    first[stride] = times(e + 4);
    second[0] = times(e + 8);
    second[stride] = times(e + 12);
  }
};

extern "C" __global__ void expand_parameters(const double* __restrict__ vectors, int first, int length, const int* __restrict__ starts,
                                             const unsigned char* __restrict__ flags, double factor, int count, int gates,
                                             double* __restrict__ generators) {
  FOR_EACH(i, (Index)count * gates) {
    read_generator(flags[i % gates], vectors + i / gates * length + starts[i % gates] - first, factor, generators + GENERATOR * i);
  }
}

extern "C" __global__ void unit_columns(double* x, int count, int rows, int columns, const int* ones) {
  FOR_EACH(i, (Index)count * rows * columns) x[i] = i / columns % rows == ones[i % columns] ? 1 : 0;
}

extern "C" __global__ void exponentials(const double* generators, int gates, double direction, double* rotations) {
  FOR_EACH(gate, gates) write_rotation(generators + GENERATOR * gate, direction, rotations + ROTATION * gate);
}

// Shared memory: the tile.
extern "C" __global__ void apply_gates(int rows_shared, double* __restrict__ x, int rows, int columns, const double* __restrict__ rotations,
                                       int gates, const int* __restrict__ modes, const int* __restrict__ order,
                                       const int* __restrict__ layer_starts, int layers) {
  const Place place(columns);
  const Column column(x + row_start(place.matrix, rows, 0, columns) + place.column, columns, rows_shared, shared, place.column < columns);
  for (int layer = 0; layer < layers; layer++) {
    for (int slot = layer_starts[layer] + threadIdx.y; slot < layer_starts[layer + 1]; slot += blockDim.y) {
      const int gate = order[slot];
      if (place.column < columns) {
        Quartet(column, modes + 2 * gate).rotate(rotations + ROTATION * (place.matrix * gates + gate));
      }
    }
    __syncthreads();
  }
  column.store();
}

// Undoes the gates on X and its adjoint, and adds up the skew part of (adjoint)(X^T) for each gate.
// Shared memory: six numbers for each thread, and the two tiles.
extern "C" __global__ void undo_gates(int rows_shared, double* __restrict__ x, double* __restrict__ adjoints, int rows, int columns,
                                      const double* __restrict__ inverses, int gates, const int* __restrict__ modes,
                                      const int* __restrict__ order, const int* __restrict__ layer_starts, int layers,
                                      double* __restrict__ sums) {
  const Place place(columns);
  const Index start = row_start(place.matrix, rows, 0, columns) + place.column;
  double* tiles = shared + GENERATOR * blockDim.x * blockDim.y;
  const Column values(x + start, columns, rows_shared, tiles, place.column < columns);
  const Column slopes(adjoints + start, columns, rows_shared, tiles + rows_shared * blockDim.x, place.column < columns);
  double* team = shared + GENERATOR * blockDim.x * threadIdx.y;
  double* own = team + GENERATOR * threadIdx.x;
  for (int layer = layers - 1; layer >= 0; layer--) {
    for (int first = layer_starts[layer]; first < layer_starts[layer + 1]; first += blockDim.y) {
      const int slot = first + threadIdx.y;
      const int gate = slot < layer_starts[layer + 1] ? order[slot] : -1;
      for (int entry = 0; entry < GENERATOR; entry++) own[entry] = 0;
      if (gate >= 0 && place.column < columns) {
        const Quartet v(values, modes + 2 * gate);
        const Quartet a(slopes, modes + 2 * gate);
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
      for (int entry = threadIdx.x; gate >= 0 && entry < GENERATOR; entry += blockDim.x) {
        double sum = 0;
        for (unsigned lane = 0; lane < blockDim.x; lane++) sum += team[GENERATOR * lane + entry];
        atomicAdd(sums + GENERATOR * (place.matrix * gates + gate) + entry, sum);
      }
      __syncthreads();
    }
  }
  values.store();
  slopes.store();
}

extern "C" __global__ void generator_adjoints(const double* generators, int gates, double* sums) {
  FOR_EACH(gate, gates) generator_adjoint(generators + GENERATOR * gate, sums + GENERATOR * gate);
}
