// Outcomes of all qubits: the complex overlap matrices, and what surrounds their LU.
#include "common.cuh"

// Entry (j, p) of an overlap matrix: where it reads the columns of Q, and its two signs.
struct Overlap {
  Index matrix, even, odd;
  int j, p;
  double y, x;

  __device__ Overlap(Index entry, int rows, int columns, const int* sources, const int* indices, int size)
      : matrix(entry / size / size), j(entry / size % size), p(entry % size) {
    const int row = indices[2 * matrix * size + j], column = indices[(2 * matrix + 1) * size + p];
    even = row_start(sources[matrix], rows, row & ~1, columns) + (column >> 1);
    odd = even + columns;
    y = 1 - 2 * (row & 1);
    x = 1 - 2 * (column & 1);
  }
};

extern "C" __global__ void overlaps(const double* q, int rows, int columns, const int* sources, const int* indices,
                                    int count, int size, int paired, double* u) {
  FOR_EACH(i, (Index)count * size * size) {
    const Overlap o(i, rows, columns, sources, indices, size);
    u[2 * i] = paired ? (q[o.even] + o.y * o.x * q[o.odd + 1]) / 2 : q[o.even];
    u[2 * i + 1] = paired ? (o.y * q[o.odd] - o.x * q[o.even + 1]) / 2 : o.y * q[o.odd];
  }
}

// d ln |det u| = Re tr(u^-1 du).
extern "C" __global__ void overlaps_adjoint(double* q, int rows, int columns, const int* sources, const int* indices,
                                            int count, int size, int paired, const double* inverses,
                                            const double* weights) {
  FOR_EACH(i, (Index)count * size * size) {
    const Overlap o(i, rows, columns, sources, indices, size);
    const double weight = paired ? weights[o.matrix] / 2 : weights[o.matrix];
    if (weight == 0) continue;
    const double* inverse = inverses + 2 * (row_start(o.matrix, size, o.p, size) + o.j);
    const double re = weight * inverse[0], im = -weight * inverse[1];
    atomicAdd(q + o.even, re);
    atomicAdd(q + o.odd, o.y * im);
    if (paired) {
      atomicAdd(q + o.odd + 1, o.y * o.x * re);
      atomicAdd(q + o.even + 1, -o.x * im);
    }
  }
}

// The batched routines of cuBLAS take an array of pointers in device memory.
extern "C" __global__ void matrix_pointers(double* matrices, int count, int size, double** pointers) {
  FOR_EACH(matrix, count) pointers[matrix] = matrices + 2 * row_start(matrix, size, 0, size);
}

extern "C" __global__ void identities(double* matrices, int count, int size) {
  FOR_EACH(i, 2 * (Index)count * size * size) matrices[i] = i % 2 == 0 && i / 2 / size % size == i / 2 % size ? 1 : 0;
}

// The phase and ln |det| from the factors, with LAPACK's pivots counted from 1. A block to a matrix.
// Shared memory: the scratch.
extern "C" __global__ void log_determinants(const double* factors, const int* pivots, int size, double* results, int result_size) {
  const Index matrix = blockIdx.x;
  double re = 1, im = 0, log_magnitude = 0, zeros = 0;
  for (int k = threadIdx.x; k < size; k += blockDim.x) {
    const double* pivot = factors + 2 * (row_start(matrix, size, k, size) + k);
    const double length = hypot(pivot[0], pivot[1]);
    const double divisor = pivots[matrix * size + k] == k + 1 ? length : -length;
    const double next = re * (pivot[0] / divisor) - im * (pivot[1] / divisor);
    im = re * (pivot[1] / divisor) + im * (pivot[0] / divisor);
    re = next;
    log_magnitude += log(length);
    zeros += length == 0;
  }
  const double phase = team_reduce(atan2(im, re), shared, Sum());
  log_magnitude = team_reduce(log_magnitude, shared, Sum());
  const bool singular = team_reduce(zeros, shared, Sum()) > 0;  // what follows a zero pivot is not defined
  if (threadIdx.x == 0) {
    results[matrix * result_size] = singular ? 0 : atan2(sin(phase), cos(phase));
    results[matrix * result_size + 1] = singular ? log(0.0) : log_magnitude;
  }
}

// x[i] -= column[i] (re + i im), from one index up to another.
__device__ inline void subtract_column(double* x, const double* column, int from, int to, double re, double im) {
  for (int i = from + threadIdx.x; i < to; i += blockDim.x) {
    x[2 * i] -= column[2 * i] * re - column[2 * i + 1] * im;
    x[2 * i + 1] -= column[2 * i] * im + column[2 * i + 1] * re;
  }
  __syncthreads();
}

// The length of (LU)^-1 probe, as the third result. A block to a matrix.
extern "C" __global__ void solution_lengths(const double* factors, int size, const double* probe, double* solutions, double* results) {
  const double* lu = factors + 2 * row_start(blockIdx.x, size, 0, size);
  double* x = solutions + 2 * (Index)blockIdx.x * size;
  for (int i = threadIdx.x; i < 2 * size; i += blockDim.x) x[i] = probe[i];
  __syncthreads();
  for (int k = 0; k < size; k++) subtract_column(x, lu + 2 * (Index)k * size, k + 1, size, x[2 * k], x[2 * k + 1]);
  double squares = 0;
  for (int k = size - 1; k >= 0; k--) {
    const double* column = lu + 2 * (Index)k * size;
    const double scale = 1 / (column[2 * k] * column[2 * k] + column[2 * k + 1] * column[2 * k + 1]);
    const double re = scale * (x[2 * k] * column[2 * k] + x[2 * k + 1] * column[2 * k + 1]);
    const double im = scale * (x[2 * k + 1] * column[2 * k] - x[2 * k] * column[2 * k + 1]);
    squares += re * re + im * im;
    subtract_column(x, column, 0, k, re, im);
  }
  if (threadIdx.x == 0) results[3 * (Index)blockIdx.x + 2] = sqrt(squares);
}
