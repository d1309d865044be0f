// The sum over branches: BranchKernel, with the steps of BranchNode. A thread takes a subtree.
// The threads' numbers are interleaved in memory, so that neighbours read neighbouring addresses.
#include "complex.cuh"

constexpr int HEADER = 5;
constexpr double MOST_GROWTH = 16, LEAST_PIVOT = 1e-290;

struct Numbers {
  double* start;
  Index gap;

  __device__ double& operator[](Index i) const { return start[i * gap]; }
  __device__ Numbers from(Index i) const { return {start + i * gap, gap}; }
  __device__ Complex get(Index i) const { return {(*this)[2 * i], (*this)[2 * i + 1]}; }

  __device__ void set(Index i, Complex z) const {
    (*this)[2 * i] = z.re;
    (*this)[2 * i + 1] = z.im;
  }
};

__device__ inline int place(int row, int column) { return row * (row - 1) / 2 + column; }

// In memory, a node is its factor, its size, its pending rows, the size of its weights, and then its triangle.
struct Node {
  Numbers a;
  Complex factor;
  int size, pending;
  double weight;

  __device__ static Node load(Numbers memory) { return {memory.from(HEADER), memory.get(0), (int)memory[2], (int)memory[3], memory[4]}; }

  __device__ void store(Numbers memory) const {
    memory.set(0, factor);
    memory[2] = size;
    memory[3] = pending;
    memory[4] = weight;
  }

  __device__ Complex at(int row, int column) const { return column < row ? a.get(place(row, column)) : a.get(place(column, row)) * -1; }

  // Copies the triangle, less so many rows before the pending ones.
  __device__ void move(Numbers target, int dropped) {
    size -= dropped;
    const int rest = size - pending;
    for (int i = target.start == a.start ? rest : 1; i < size; i++) {
      for (int j = 0; j < i; j++) target.set(place(i, j), a.get(place(i < rest ? i : i + dropped, j < rest ? j : j + dropped)));
    }
    a = target;
  }

  __device__ bool exceeds(int row, double bound) const {
    for (int j = 0; j < 2 * (size - pending); j++) {
      if (fabs(a[2 * place(row, 0) + j]) > bound) return true;
    }
    return false;
  }

  __device__ bool step(Numbers u, Numbers v) {
    int p = 0, q = 0;
    double best = LEAST_PIVOT;
    for (int i = size - pending; i < size; i++) {
      for (int j = size - pending; j < i; j++) {
        const double length = fabs(at(i, j).re) + fabs(at(i, j).im);
        if (length > best) best = length, p = i, q = j;
      }
    }
    if (p == 0 && pending == size) factor = {0, 0};
    if (p == 0 || (exceeds(p, MOST_GROWTH * best) && exceeds(q, MOST_GROWTH * best))) return false;
    const Complex unit = at(p, q) * (1 / best);
    const Complex inverse = Complex{unit.re, -unit.im} * (1 / best / (unit.re * unit.re + unit.im * unit.im));
    factor = factor * at(p, q) * ((p + q) % 2 == 1 ? 1 : -1);
    const auto old = [=](int i) { return i < q ? i : i < p - 1 ? i + 1 : i + 2; };
    size -= 2;
    pending -= 2;
    for (int j = 0; j < size; j++) {
      u.set(j, at(p, old(j)) * inverse);
      v.set(j, at(q, old(j)));
    }
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) a.set(place(i, j), a.get(place(old(i), old(j))) + v.get(i) * u.get(j) + u.get(i) * v.get(j) * -1);
    }
    return true;
  }

  __device__ void follow(Numbers target, int rows, int takes, const double* weights, Numbers u, Numbers v) {
    factor = factor * Complex{weights[2 * takes], weights[2 * takes + 1]};
    weight *= fabs(weights[2 * takes]) + fabs(weights[2 * takes + 1]);
    move(target, takes ? 0 : rows);
    pending += takes ? rows : 0;
    while (pending > 0 && step(u, v)) {}
  }
};

extern "C" __global__ void sum_branches(const double* triangle, int size, int pending, const int* rows, const double* weights, int items, int top,
                                        int open_below, int first_task, double* scratch, double* parts) {
  const Numbers u = {scratch + (Index)blockIdx.x * blockDim.x + threadIdx.x, (Index)gridDim.x * blockDim.x}, v = u.from(2 * size), nodes = v.from(2 * size);
  const Index spacing = HEADER + size * (size - 1);
  const int levels = items - top;
  FOR_EACH(thread, (Index)gridDim.x * blockDim.x) {
    const Index task = first_task + thread;
    Node node = {nodes.from(HEADER), {1, 0}, size, pending, 1};
    for (int i = 0; i < size * (size - 1); i++) node.a[i] = triangle[i];
    for (int item = 0; item < top; item++) node.follow(node.a, rows[item], task >> (top - 1 - item) & 1, weights + 4 * item, u, v);
    node.store(nodes);
    for (int leaf = 0; leaf < 1 << levels; leaf++) {
      // The levels above the lowest 1 are those of the leaf before.
      int level = leaf == 0 ? 0 : levels - 1;
      while (leaf != 0 && (leaf >> (levels - 1 - level) & 1) == 0) level--;
      node = Node::load(nodes.from(level * spacing));
      for (; level < levels; level++) {
        const Numbers memory = nodes.from((level + 1) * spacing);
        node.follow(memory.from(HEADER), rows[top + level], leaf >> (levels - 1 - level) & 1, weights + 4 * (top + level), u, v);
        node.store(memory);
      }
      double* sum = parts + 3 * ((task << open_below) + (leaf & ((1 << open_below) - 1)));
      sum[0] += node.factor.re;
      sum[1] += node.factor.im;
      sum[2] += node.weight == 0 ? 0 : (node.factor.re * node.factor.re + node.factor.im * node.factor.im) / node.weight;
    }
  }
}
