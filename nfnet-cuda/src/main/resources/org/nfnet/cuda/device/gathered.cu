// Gathered Pfaffians: GatherKernel. Each list becomes a skew matrix, padded with unit pairs and
// bordered with the probes. A complex row is two real ones, so cuBLAS can do the updates.
#include "complex.cuh"

constexpr int PROBES = 3, REAL = 0, BIPARTITE = 2;

// The arguments that say what to gather. A launch takes `count` of the lists that `order` names.
#define LISTS_PARAMETERS                                                                                                      \
  const double *source, int form, int rows, int columns, const int *starts, const int *indices, const double *probes, \
      const int *order, int count, int size
#define LIST(place) List{source, probes, indices + starts[order[place]], starts[order[place] + 1] - starts[order[place]], form, rows, columns, size}

struct List {
  const double *source, *probes;
  const int* indices;
  int length, form, rows, columns, size;

  __device__ Complex read(const double* numbers, Index at) const {
    return form == REAL ? Complex{numbers[at], 0} : Complex{numbers[2 * at], numbers[2 * at + 1]};
  }

  __device__ Complex entry(int a, int b) const {
    if (a >= b || a >= length || (b >= length && b < size)) return {a < size && a % 2 == 0 && b == a + 1 && a >= length ? 1.0 : 0.0, 0};
    if (b >= size) return probes ? read(probes, (Index)indices[a] * PROBES + b - size) : Complex{0, 0};
    if (form != BIPARTITE) return read(source, (Index)indices[a] * columns + indices[b] % columns);
    return indices[a] < rows && indices[b] >= rows ? read(source, (Index)indices[a] * columns + indices[b] - rows) : Complex{0, 0};
  }
};

// The steps are those of pfaffian.cu.
struct Bordered {
  double* a;
  int planes, size;

  __device__ int total() const { return size + PROBES; }
  __device__ Index doubles() const { return (Index)planes * total() * total(); }

  __device__ Complex at(int row, int column) const {
    const double* re = a + (Index)planes * row * total() + column;
    return {*re, planes == 1 ? 0 : re[total()]};
  }

  __device__ void set(int row, int column, Complex z) const {
    double* re = a + (Index)planes * row * total() + column;
    *re = z.re;
    if (planes == 2) re[total()] = z.im;
  }

  // The factor with which a row takes row t of a panel.
  __device__ Complex partner(int t, int row) const { return t % 2 == 0 ? at(t + 1, row) : at(t - 1, row) * -1; }

  __device__ void catch_up(int row, int first, int k) const {
    for (int j = row + 1 + threadIdx.x; j < total(); j += blockDim.x) {
      Complex sum = at(row, j);
      for (int t = first; t < k; t++) sum = sum + partner(t, row) * at(t, j);
      set(row, j, sum);
    }
  }

  __device__ int largest_in_row(int k, double* scratch) const {
    double own = 0;
    int column = k + 1;
    for (int j = k + 1 + threadIdx.x; j < size; j += blockDim.x) {
      const double length = fabs(at(k, j).re) + fabs(at(k, j).im);
      column = length > own ? j : column;
      own = fmax(own, length);
    }
    const double largest = team_reduce(own, scratch, Largest());
    return (int)team_reduce(own == largest ? column : 0, scratch, Largest());
  }

  __device__ void exchange(int q, int p) const {
    for (int i = threadIdx.x; q != p && i < total(); i += blockDim.x) {
      if (i == q) continue;
      if (i == p) {
        set(q, p, at(q, p) * -1);
        continue;
      }
      const double sign = q < i && i < p ? -1 : 1;
      const Complex held = i < q ? at(i, q) : at(q, i);
      set(i < q ? i : q, i < q ? q : i, (i < p ? at(i, p) : at(p, i)) * sign);
      set(i < p ? i : p, i < p ? p : i, held * sign);
    }
  }

  // Takes the steps from row `first` up to row `end`. A thread with no result records nothing.
  __device__ void eliminate(int first, int end, double* result, double* scratch) const {
    for (int k = first; k < end; k += 2) {
      catch_up(k, first, k);
      __syncthreads();
      const int largest = largest_in_row(k, scratch);
      exchange(k + 1, largest);
      __syncthreads();
      const Complex pivot = at(k, k + 1);
      const double length = hypot(pivot.re, pivot.im), sign = largest == k + 1 ? 1 : -1;
      if (result) {
        result[0] = (k == 0 ? 0 : result[0]) + atan2(sign * pivot.im, sign * pivot.re);
        result[0] -= fabs(result[0]) > 4 ? copysign(6.283185307179586, result[0]) : 0;
        result[1] = (k == 0 ? 0 : result[1]) + log(length);
      }
      catch_up(k + 1, first, k);
      for (int j = k + 2 + threadIdx.x; length > 0 && j < total(); j += blockDim.x) {
        const Complex turned = at(k, j) * Complex{pivot.re / length, -pivot.im / length};
        set(k, j, {turned.re / length, turned.im / length});
      }
      __syncthreads();
    }
    if (end < size) return;
    catch_up(size, first, size);
    catch_up(size + 1, first, size);
    __syncthreads();
    if (!result) return;
    const Complex x = at(size, size + 1), y = at(size, size + 2), z = at(size + 1, size + 2);
    result[2] = sqrt((x.re * x.re + x.im * x.im + y.re * y.re + y.im * y.im + z.re * z.re + z.im * z.im) / PROBES);
  }
};

// Each team takes a whole list in shared memory: its matrix, and then a scratch.
extern "C" __global__ void gather_small(LISTS_PARAMETERS, double* results) {
  // A team past the end repeats the last list, so that it keeps step at the barriers.
  const Index wanted = (Index)blockIdx.x * blockDim.y + threadIdx.y, place = wanted < count ? wanted : count - 1;
  Bordered m = {shared, form == REAL ? 1 : 2, size};
  m.a += threadIdx.y * (m.doubles() + blockDim.x);
  const List list = LIST(place);
  for (int i = threadIdx.x; i < m.total() * m.total(); i += blockDim.x) m.set(i / m.total(), i % m.total(), list.entry(i / m.total(), i % m.total()));
  __syncthreads();
  m.eliminate(0, size, wanted < count && threadIdx.x == 0 ? results + 3 * (Index)order[place] : nullptr, m.a + m.doubles());
}

extern "C" __global__ void gather_large(LISTS_PARAMETERS, double* matrices) {
  const Index total = size + PROBES;
  FOR_EACH(i, count * total * total) {
    Bordered m = {matrices, form == REAL ? 1 : 2, size};
    m.a += i / total / total * m.doubles();
    m.set(i / total % total, i % total, LIST(i / total / total).entry(i / total % total, i % total));
  }
}

// A block takes one panel of one matrix. The rest is then owed partners^T panel.
extern "C" __global__ void bordered_panel(double* matrices, int planes, int size, int first, int end, const int* order, double* results,
                                          double* partners) {
  Bordered m = {matrices, planes, size};
  m.a += blockIdx.x * m.doubles();
  m.eliminate(first, end, threadIdx.x == 0 ? results + 3 * (Index)order[blockIdx.x] : nullptr, shared);
  const int width = planes * m.total();
  for (int row = end + threadIdx.x; end < size && row < m.total(); row += blockDim.x) {
    for (int t = first; t < end; t++) {
      const Complex w = m.partner(t, row);
      double* block = partners + row_start(blockIdx.x, planes * (end - first), planes * (t - first), width) + planes * row;
      block[0] = w.re;
      if (planes == 1) continue;
      block[1] = w.im;
      block[width] = -w.im;
      block[width + 1] = w.re;
    }
  }
}

extern "C" __global__ void real_form(const double* __restrict__ complex, int size, int copies, double* __restrict__ forms) {
  const Index width = 2 * size;
  FOR_EACH(i, copies * width * width) {
    const Index row = i / width % width, column = i % width;
    forms[i] = row % 2 == 0 ? complex[row / 2 * width + column] : (column % 2 == 0 ? -1 : 1) * complex[row / 2 * width + (column ^ 1)];
  }
}

extern "C" __global__ void skew_part(const double* __restrict__ a, int size, int planes, double factor, const double* __restrict__ pairs,
                                     double* __restrict__ skew) {
  FOR_EACH(i, (Index)size * size * planes) {
    const Index row = i / planes / size, column = i / planes % size;
    skew[i] = factor * (a[i] - a[(column * size + row) * planes + i % planes]) / 2;
    if (pairs && column == (row ^ 1)) skew[i] += (column - row) * pairs[row / 2];
  }
}
