// Eigenvectors of many small symmetric matrices by cyclic Jacobi rotations, and the way to cuSOLVER for the rest.
#include "common.cuh"

__device__ inline void turn(double& x, double& y, double cosine, double sine) {
  const double held = x;
  x = cosine * held - sine * y;
  y = sine * held + cosine * y;
}

// A block to a matrix and a thread to a column; the eigenvectors come out as rows. All threads
// decide from the same numbers, so they take the same branches. Shared memory: the matrix.
extern "C" __global__ void small_eigenvectors(double* matrices, int size) {
  constexpr int MOST_SWEEPS = 100;  // about ten are used
  double* vectors = matrices + row_start(blockIdx.x, size, 0, size);
  double* a = shared;
  const int j = threadIdx.x;
  for (int i = 0; i < size; i++) {
    a[i * size + j] = vectors[i * size + j];
    vectors[i * size + j] = i == j ? 1 : 0;
  }
  __syncthreads();
  double largest = 0;
  for (int i = 0; i < size * size; i++) largest = fmax(largest, fabs(a[i]));

  bool rotated = true;
  for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (int p = 0; p < size; p++) {
      for (int q = p + 1; q < size; q++) {
        if (fabs(a[p * size + q]) <= 1e-17 * largest) continue;
        rotated = true;
        const double cotangent = (a[q * size + q] - a[p * size + p]) / (2 * a[p * size + q]);
        const double tangent = copysign(1.0, cotangent) / (fabs(cotangent) + sqrt(1 + cotangent * cotangent));
        const double cosine = 1 / sqrt(1 + tangent * tangent), sine = tangent * cosine;
        __syncthreads();
        turn(a[p * size + j], a[q * size + j], cosine, sine);
        turn(vectors[p * size + j], vectors[q * size + j], cosine, sine);
        __syncthreads();
        turn(a[j * size + p], a[j * size + q], cosine, sine);
        if (j == p || j == q) a[j * size + p + q - j] = 0;
        __syncthreads();
      }
    }
  }
}

// A <- A / |A| + 2 I, in the largest row sum: the same eigenvectors, and eigenvalues from 1 to 3. Some versions
// of syevd fail on a matrix that is zero or of low rank. A block to a matrix. Shared memory: the scratch.
extern "C" __global__ void shift_spectra(double* matrices, int size) {
  double* a = matrices + row_start(blockIdx.x, size, 0, size);
  double largest = 0;
  for (int j = threadIdx.x; j < size; j += blockDim.x) {
    double sum = 0;
    for (Index i = 0; i < size; i++) sum += fabs(a[i * size + j]);
    largest = fmax(largest, sum);
  }
  largest = team_reduce(largest, shared, Largest());
  for (int j = threadIdx.x; j < size; j += blockDim.x) {
    for (Index i = 0; i < size; i++) a[i * size + j] = (largest == 0 ? 0 : a[i * size + j] / largest) + (i == j ? 2 : 0);
  }
}
