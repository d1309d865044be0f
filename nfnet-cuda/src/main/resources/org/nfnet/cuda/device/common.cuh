// What all kernels share. NVRTC compiles them, so they include no system header.
// Matrices lie row by row, one after another. The Java kernel interfaces give the formulas.
#pragma once

typedef long long Index;

// Visits 0 to total-1 with all threads of a one-dimensional grid.
#define FOR_EACH(i, total) \
  for (Index i = (Index)blockIdx.x * blockDim.x + threadIdx.x; i < (total); i += (Index)gridDim.x * blockDim.x)

extern __shared__ double shared[];

// The numbers (a, b, c, d, e, f) of one generator.
constexpr int GENERATOR = 6;

// ConditioningKernel.NEGLIGIBLE, which the host passes as a macro.
constexpr double NEGLIGIBLE = NFNET_NEGLIGIBLE;

// The bit that a uniform number picks, when 0 has this probability. A negligible bit never comes.
__device__ inline bool draws_one(double zero, double uniform) { return zero < NEGLIGIBLE || (1 - zero >= NEGLIGIBLE && uniform >= zero); }

__device__ inline double sinc(double x) { return x == 0 ? 1 : sin(x) / x; }

// Where a row of one matrix starts.
__device__ inline Index row_start(Index matrix, int rows, Index row, int columns) {
  return (matrix * rows + row) * columns;
}

// The matrix and the column of a thread, where each block has a tile of neighbouring columns.
struct Place {
  Index matrix;
  int column;

  __device__ explicit Place(int columns) {
    const int tiles = (columns + blockDim.x - 1) / blockDim.x;
    matrix = blockIdx.x / tiles;
    column = blockIdx.x % tiles * blockDim.x + threadIdx.x;
  }
};

// A team is the threads of a block with one threadIdx.y; their number is a power of two.
// Every thread of the block must reach a reduction. The scratch has a slot for each member.
template <typename Combine>
__device__ inline double team_reduce(double value, double* scratch, Combine combine) {
  scratch[threadIdx.x] = value;
  __syncthreads();
  for (unsigned half = blockDim.x / 2; half > 0; half /= 2) {
    if (threadIdx.x < half) scratch[threadIdx.x] = combine(scratch[threadIdx.x], scratch[threadIdx.x + half]);
    __syncthreads();
  }
  const double result = scratch[0];
  __syncthreads();
  return result;
}

struct Sum {
  __device__ double operator()(double a, double b) const { return a + b; }
};

struct Largest {
  __device__ double operator()(double a, double b) const { return fmax(a, b); }
};
