// Kernel 4: skew elimination above the diagonal, for Pfaffians and for samples.
//
// The step at row k with pivot d leaves u / d in row k and v in row k+1, and owes the rest
// (v u^T - u v^T) / d. Within a panel, each row collects what it is owed when its turn comes.
#include "common.cuh"

// Where one matrix's pivots come from and go to. With uniforms, the elimination draws a shot;
// without, it takes the largest entry of each row and records the Pfaffian.
struct Pivots {
  const double* uniforms;
  unsigned char* bits;
  int* exchanges;
  double* result;
  bool records;

  __device__ Pivots(Index matrix, int size, const double* all_uniforms, unsigned char* all_bits, int* all_exchanges,
                    double* results, int result_size, bool is_own)
      : uniforms(all_uniforms ? all_uniforms + matrix * (size / 2) : nullptr),
        bits(all_uniforms ? all_bits + matrix * (size / 2) : nullptr),
        exchanges(all_uniforms ? nullptr : all_exchanges + matrix * (size / 2)),
        result(all_uniforms ? nullptr : results + matrix * result_size), records(is_own && threadIdx.x == 0) {}
};

struct Skew {
  double* a;
  int stride, size;

  __device__ double& at(int row, int column) const { return a[(Index)row * stride + column]; }

  // What the steps from row `first` up to row k owe one entry.
  __device__ double owed(int row, int column, int first, int k) const {
    double sum = 0;
    for (int t = first; t < k; t += 2) sum += at(t + 1, row) * at(t, column) - at(t, row) * at(t + 1, column);
    return sum;
  }

  __device__ void catch_up(int row, int first, int k) const {
    for (int j = row + 1 + threadIdx.x; j < size; j += blockDim.x) at(row, j) += owed(row, j, first, k);
  }

  // A column that holds the largest entry of row k.
  __device__ int largest_in_row(int k, double* scratch) const {
    double own = 0;
    int column = k + 1;
    for (int j = k + 1 + threadIdx.x; j < size; j += blockDim.x) {
      if (fabs(at(k, j)) > own) {
        own = fabs(at(k, j));
        column = j;
      }
    }
    const double largest = team_reduce(own, scratch, Largest());
    return (int)team_reduce(own == largest ? column : 0, scratch, Largest());
  }

  __device__ void exchange(int q, int p) const {
    for (int i = threadIdx.x; q != p && i < size; i += blockDim.x) {
      if (i == q) continue;
      double& first = i < q ? at(i, q) : at(q, i);
      double& second = i < p ? at(i, p) : i == p ? first : at(p, i);
      const double sign = q < i && i <= p ? -1 : 1;
      const double held = first;
      first = sign * second;
      second = sign * held;
    }
  }
};

__device__ inline double draw_pivot(const Skew& m, int k, const Pivots& pivots) {
  const double z = m.at(k, k + 1);
  const bool one = draws_one((1 + z) / 2, pivots.uniforms[k / 2]);
  if (pivots.records) pivots.bits[k / 2] = one;
  return one ? z - 1 : z + 1;
}

__device__ inline double search_pivot(const Skew& m, int k, const Pivots& pivots, double* scratch) {
  const int largest = m.largest_in_row(k, scratch);
  m.exchange(k + 1, largest);
  __syncthreads();
  const double pivot = m.at(k, k + 1);
  if (pivots.records) {
    const double sign = pivot == 0 ? 0 : (pivot > 0) == (largest == k + 1) ? 1 : -1;
    pivots.exchanges[k / 2] = largest;
    pivots.result[0] = sign * (k == 0 ? 1 : pivots.result[0]);
    pivots.result[1] = log(fabs(pivot)) + (k == 0 ? 0 : pivots.result[1]);
  }
  return pivot;
}

// Takes the steps from row `first` up to row `end`.
__device__ inline void eliminate(const Skew& m, int first, int end, const Pivots& pivots, double* scratch) {
  for (int k = first; k < end; k += 2) {
    m.catch_up(k, first, k);
    __syncthreads();
    const double pivot = pivots.uniforms ? draw_pivot(m, k, pivots) : search_pivot(m, k, pivots, scratch);
    m.catch_up(k + 1, first, k);
    for (int j = k + 2 + threadIdx.x; pivot != 0 && j < m.size; j += blockDim.x) m.at(k, j) /= pivot;
    __syncthreads();
  }
}

// Small matrices: each team takes a whole one in shared memory, as a single panel. With `spacing`
// 0 all read the same source. Shared memory: size (size + 1) numbers and a scratch for each team.
extern "C" __global__ void eliminate_small(const double* source, int spacing, int count, int size,
                                           const double* uniforms, unsigned char* bits, int* exchanges,
                                           double* results, int result_size, double* factors) {
  // A team past the end repeats the last matrix, so that it keeps step at the barriers.
  const Index wanted = (Index)blockIdx.x * blockDim.y + threadIdx.y;
  const Index matrix = wanted < count ? wanted : count - 1;
  const Skew m = {shared + threadIdx.y * (size * (size + 1) + blockDim.x), size + 1, size};
  const int entries = size * size;
  for (int i = threadIdx.x; i < entries; i += blockDim.x) m.at(i / size, i % size) = source[matrix * spacing * entries + i];
  __syncthreads();
  eliminate(m, 0, size, Pivots(matrix, size, uniforms, bits, exchanges, results, result_size, wanted < count),
            m.a + size * (size + 1));
  for (int i = threadIdx.x; factors && wanted < count && i < entries; i += blockDim.x) {
    factors[matrix * entries + i] = m.at(i / size, i % size);
  }
}

extern "C" __global__ void replicate(const double* __restrict__ source, int spacing, int count, int size, double* __restrict__ copies) {
  const Index entries = (Index)size * size;
  FOR_EACH(i, count * entries) copies[i] = i / size % size < i % size ? source[spacing ? i : i % entries] : 0;
}

// Fills matrices from what stands above their diagonals, packed row by row.
extern "C" __global__ void unpack_triangles(const double* __restrict__ triangles, int count, int size, double* __restrict__ matrices) {
  FOR_EACH(i, (Index)count * size * size) {
    const Index row = i / size % size, column = i % size;
    matrices[i] = row < column ? triangles[(i / size / size * size * (size - 1) + row * (2 * size - row - 3)) / 2 + column - 1] : 0;
  }
}

// Each row's partner: v for u / d, and -u / d for v. The rest is owed partners^T panel.
__device__ inline void write_partners(const Skew& m, int first, int end, int column, double* partners) {
  for (int t = 0; t < end - first; t++) {
    partners[(Index)t * m.size + column] = t % 2 == 0 ? m.at(first + t + 1, column) : -m.at(first + t - 1, column);
  }
}

// A shot needs no search for pivots, so its bits come from the panel's square on the diagonal. A block to a matrix.
extern "C" __global__ void draw_square(double* matrices, int size, int first, int end, const double* uniforms, unsigned char* bits) {
  const Skew square = {matrices + row_start(blockIdx.x, size, 0, size), size, end};
  eliminate(square, first, end, Pivots(blockIdx.x, size, uniforms, bits, nullptr, nullptr, 0, true), shared);
}

// Then a thread takes each later column down the panel.
extern "C" __global__ void draw_columns(double* matrices, int count, int size, int first, int end, const unsigned char* __restrict__ bits,
                                        double* __restrict__ partners) {
  FOR_EACH(i, (Index)count * (size - end)) {
    const Index matrix = i / (size - end);
    const int j = end + i % (size - end);
    const Skew m = {matrices + row_start(matrix, size, 0, size), size, size};
    for (int k = first; k < end; k += 2) {
      const double u = m.at(k, j) + m.owed(k, j, first, k);
      m.at(k + 1, j) += m.owed(k + 1, j, first, k);
      m.at(k, j) = u / (m.at(k, k + 1) + 1 - 2 * bits[(matrix * size + k) / 2]);
    }
    write_partners(m, first, end, j, partners + row_start(matrix, end - first, 0, size));
  }
}

// Large matrices: a block takes one panel of one matrix. Shared memory: the scratch.
extern "C" __global__ void eliminate_panel(double* matrices, int size, int first, int end, int* exchanges, double* results, int result_size,
                                           double* partners) {
  const Skew m = {matrices + row_start(blockIdx.x, size, 0, size), size, size};
  eliminate(m, first, end, Pivots(blockIdx.x, size, nullptr, nullptr, exchanges, results, result_size, true), shared);
  for (int j = end + threadIdx.x; j < size; j += blockDim.x) write_partners(m, first, end, j, partners + row_start(blockIdx.x, end - first, 0, size));
}

// Borders each factorised matrix with three probes; what the steps add where two cross is x^T M^-1 y.
// The root mean square of those is the third result. A block to a matrix.
extern "C" __global__ void probe_inverses(const double* factors, int size, const double* probes, double* borders, double* results) {
  constexpr int PROBES = 3;
  double* x = borders + (Index)blockIdx.x * PROBES * size;
  for (int i = threadIdx.x; i < PROBES * size; i += blockDim.x) x[i] = probes[i];
  double forms[PROBES] = {};
  for (int k = 0; k < size; k += 2) {
    __syncthreads();
    const double* u = factors + row_start(blockIdx.x, size, k, size);
    const double* v = u + size;
    for (int probe = 0; probe < PROBES; probe++) {
      double* own = x + probe * size;
      const double* next = x + (probe + 1) % PROBES * size;
      forms[probe] += (own[k + 1] * next[k] - own[k] * next[k + 1]) / u[k + 1];
      for (int j = k + 2 + threadIdx.x; j < size; j += blockDim.x) own[j] += v[j] * (own[k] / u[k + 1]) - u[j] * own[k + 1];
    }
  }
  if (threadIdx.x == 0) results[3 * (Index)blockIdx.x + 2] = sqrt((forms[0] * forms[0] + forms[1] * forms[1] + forms[2] * forms[2]) / PROBES);
}
