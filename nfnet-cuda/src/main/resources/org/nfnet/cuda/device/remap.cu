// Kernels 2 and 3: T construction and remapping, each for a whole batch.
#include "common.cuh"

// The entry of the columns of R that one entry of T reads, and its factor.
struct Source {
  Index at;
  double factor;

  __device__ Source(Index entry, int rows, int columns, const int* sources, const int* indices, int size) {
    const Index matrix = entry / size / rows;
    const int row = entry / size % rows;
    const int index = indices[matrix * size + entry % size];
    const int turned = index & 1;
    at = row_start(sources[matrix], rows, row ^ turned, columns) + (index >> 1);
    factor = turned && row % 2 == 0 ? -0.5 : 0.5;
  }
};

extern "C" __global__ void construct_t(const double* r, int rows, int columns, const int* sources, const int* indices,
                                       int count, int size, double* t) {
  FOR_EACH(i, (Index)count * rows * size) {
    const Source source(i, rows, columns, sources, indices, size);
    t[i] = source.factor * r[source.at];
  }
}

extern "C" __global__ void construct_t_adjoint(double* r, int rows, int columns, const int* sources,
                                               const int* indices, int count, int size, const double* t) {
  FOR_EACH(i, (Index)count * rows * size) {
    const Source source(i, rows, columns, sources, indices, size);
    atomicAdd(r + source.at, source.factor * t[i]);
  }
}

// The two triangles of the input's matrix are running sums, one up each column and one down. The threads of a
// column each take a stretch of qubits, which maps the sum s to scale s + offset. Shared memory: three numbers a thread.
extern "C" __global__ void apply_inputs(const double* __restrict__ t, int qubits, int size, const double* __restrict__ bloch_vectors,
                                        double* __restrict__ result) {
  const Place place(size);
  const Index start = row_start(place.matrix, 2 * qubits + 2, 0, size) + place.column;
  const double *in = t + start, *bloch = bloch_vectors + 3 * place.matrix * qubits;
  double* out = result + start;
  const int first = (Index)qubits * threadIdx.y / blockDim.y;
  const int end = place.column < size ? (Index)qubits * (threadIdx.y + 1) / blockDim.y : first;
  double* maps = shared + 3 * blockDim.y * threadIdx.x;
  double scale = 1, up = 0, down = 0;
  for (int qubit = first; qubit < end; qubit++) {
    const double x = bloch[3 * qubit], y = bloch[3 * qubit + 1], z = bloch[3 * qubit + 2];
    const Index even = 2 * (Index)qubit * size, odd = even + size;
    up += scale * (x * in[even] + y * in[odd]);
    down = x * in[odd] - y * in[even] + z * down;
    scale *= z;
  }
  maps[3 * threadIdx.y] = scale;
  maps[3 * threadIdx.y + 1] = up;
  maps[3 * threadIdx.y + 2] = down;
  __syncthreads();
  if (place.column >= size) return;

  const Index after = 2 * (Index)qubits * size, before = after + size;
  double sum = in[after];
  for (unsigned later = blockDim.y - 1; later > threadIdx.y; later--) sum = maps[3 * later] * sum + maps[3 * later + 1];
  for (int qubit = end - 1; qubit >= first; qubit--) {
    const double x = bloch[3 * qubit], y = bloch[3 * qubit + 1], z = bloch[3 * qubit + 2];
    const Index even = 2 * (Index)qubit * size, odd = even + size;
    out[even] = z * in[odd] - y * sum;
    out[odd] = x * sum - z * in[even];
    sum = x * in[even] + y * in[odd] + z * sum;
  }
  if (threadIdx.y == 0) out[before] = sum;

  sum = in[before];
  for (unsigned earlier = 0; earlier < threadIdx.y; earlier++) sum = maps[3 * earlier] * sum + maps[3 * earlier + 2];
  for (int qubit = first; qubit < end; qubit++) {
    const double x = bloch[3 * qubit], y = bloch[3 * qubit + 1], z = bloch[3 * qubit + 2];
    const Index even = 2 * (Index)qubit * size, odd = even + size;
    out[even] -= x * sum;
    out[odd] -= y * sum;
    sum = x * in[odd] - y * in[even] + z * sum;
  }
  if (threadIdx.y == blockDim.y - 1) out[after] = -sum;
}

// Shared memory: a number for each thread.
extern "C" __global__ void marginals(const double* __restrict__ t, const double* __restrict__ applied, int rows, int size,
                                     double* __restrict__ result) {
  const Place place(size);
  const double sign = place.column % 2 == 0 ? 1 : -1;
  double* sums = shared + blockDim.y * threadIdx.x;
  double sum = 0;
  for (int row = threadIdx.y; place.column < size && row < rows; row += blockDim.y) {
    const Index pair = row_start(place.matrix, rows, row, size) + (place.column & ~1);
    const double entry = t[pair] + sign * applied[pair + 1];
    sum += entry * entry;
  }
  sums[threadIdx.y] = sum;
  __syncthreads();
  if (threadIdx.y > 0 || place.column >= size) return;
  for (unsigned other = 1; other < blockDim.y; other++) sum += sums[other];
  result[place.matrix * size + place.column] = sum;
}

// One entry (a, b) of a minor, and the indices that it has in its covariance matrix.
struct Entry {
  Index matrix;
  int a, b, row, column;

  __device__ Entry(Index i, const int* indices, int size)
      : matrix(i / size / size), a(i / size % size), b(i % size), row(indices[matrix * size + a]),
        column(indices[matrix * size + b]) {}

  __device__ bool is_read() const { return a < b && column >= 0; }
};

extern "C" __global__ void remap(const double* gamma, const double* marginals, int full_size, const int* sources,
                                 const int* indices, const int* signs, int count, int size, double scale, double* m) {
  FOR_EACH(i, (Index)count * size * size) {
    const Entry entry(i, indices, size);
    const int source = sources[entry.matrix];
    double value = entry.is_read() ? scale * gamma[row_start(source, full_size, entry.row, full_size) + entry.column] : 0;
    if (entry.a % 2 == 0 && entry.b == entry.a + 1) {
      const int sign = signs[(entry.matrix * size + entry.a) / 2];
      if (entry.row < 0) {
        value = 1;
      } else if (sign != 0) {
        value = sign * marginals[(Index)source * full_size + (sign > 0 ? entry.row : entry.column)];
      }
    }
    m[i] = value;
  }
}

extern "C" __global__ void remap_adjoint(const double* m, const double* weights, const int* sources,
                                         const int* indices, int count, int size, int full_size, double* gamma) {
  FOR_EACH(i, (Index)count * size * size) {
    const Entry entry(i, indices, size);
    if (entry.is_read() && weights[entry.matrix] != 0) {
      const double term = weights[entry.matrix] * m[i];
      atomicAdd(gamma + row_start(sources[entry.matrix], full_size, entry.row, full_size) + entry.column, term);
      atomicAdd(gamma + row_start(sources[entry.matrix], full_size, entry.column, full_size) + entry.row, -term);
    }
  }
}

// The sums of pairs of matrices of one batch, which have so many entries each.
extern "C" __global__ void add_pairs(const double* matrices, const int* pairs, int count, Index entries, double* sums) {
  FOR_EACH(i, count * entries) sums[i] = matrices[pairs[2 * (i / entries)] * entries + i % entries] + matrices[pairs[2 * (i / entries) + 1] * entries + i % entries];
}
