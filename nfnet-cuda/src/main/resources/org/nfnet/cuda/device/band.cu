// Taylor steps of a banded Gamma; BandKernel gives the layout and the formula.
#include "common.cuh"

// Gamma[row, column] from its diagonals.
__device__ inline double entry(const double* band, int size, int width, int row, int column) {
  const int distance = row < column ? column - row : row - column;
  if (distance == 0 || distance > width || row < 0 || column < 0 || row >= size || column >= size) return 0;
  return row < column ? band[(Index)distance * size + row] : -band[(Index)distance * size + column];
}

// A thread for each entry of the next term.
extern "C" __global__ void add_band_term(const double* equation, const int* offsets, int count, int size, const double* term, int width, int next_width,
                                         double factor, int is_first, double* next, double* sum) {
  FOR_EACH(i, (Index)next_width * size) {
    const int distance = i / size + 1, k = i % size, l = k + distance;
    if (l >= size) continue;
    const double own = entry(term, size, width, k, l);
    double rate = distance > 1 ? 0 : equation[(Index)count * size + k] * own + is_first * equation[(Index)(count + 1) * size + k];
    for (int t = 0; t < count; t++) {
      rate += equation[(Index)t * size + k] * entry(term, size, width, k + offsets[t], l) + equation[(Index)t * size + l] * entry(term, size, width, k, l + offsets[t]);
    }
    next[i + size] = factor * rate;
    sum[i + size] += factor * rate + is_first * own;
  }
}

// A team for each diagonal.
extern "C" __global__ void largest_of_diagonals(const double* band, int size, double* results) {
  double largest = 0;
  for (int k = threadIdx.x; k < size; k += blockDim.x) largest = fmax(largest, fabs(band[(Index)blockIdx.x * size + k]));
  largest = team_reduce(largest, shared, Largest());
  if (threadIdx.x == 0) results[blockIdx.x] = largest;
}
