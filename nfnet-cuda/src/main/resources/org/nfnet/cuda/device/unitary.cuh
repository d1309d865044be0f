// A gate on its two modes: exp(-i h.sigma) = q0 - i q.sigma on (|00>, |11>), and another on (|01>, |10>).
#pragma once
#include "program.cuh"
#include "scaled.cuh"

__device__ inline Pure axis_of(const Item& item, const Step& step, int block) {
  double g[GENERATOR];
  item.read(step, 0.5, g);
  return block == 0 ? Pure{-g[1] - g[2], g[0] - g[3], -g[4] - g[5]} : Pure{g[1] - g[2], g[0] + g[3], g[5] - g[4]};
}

// Writes the two quaternions of a step, each moved by the item's jitter.
__device__ inline void write_unitary(const Item& item, int step, double* q) {
  for (int block = 0; block < 2; block++, q += 4) {
    unsigned long long bits = (2ULL * step + block + 1) * 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ bits >> 32) * 0xBF58476D1CE4E5B9ULL;
    bits ^= bits >> 29;
    const auto moved = [&](int part) { return 1 + item.jitter / 128 * (signed char)(bits >> 8 * part); };
    const Quaternion e = exponential(axis_of(item, item.steps[step], block), 1, moved(0));
    q[0] = e.w * moved(1);
    q[1] = e.x * moved(2);
    q[2] = e.y * moved(3);
    q[3] = e.z * moved(4);
  }
}

// Adds to the gradient of a step's parameters, given that of its two quaternions.
__device__ inline void add_unitary_gradient(const Item& item, const Step& step, const double* bar, double* gradient) {
  Pure h[2];
  for (int block = 0; block < 2; block++, bar += 4) {
    const Pure axis = axis_of(item, step, block);
    const double angle = sqrt(dot(axis, axis)), scale = sinc(angle);
    const double curve = angle < 1e-4 ? -1.0 / 3 : (cos(angle) - scale) / (angle * angle);
    const double bend = curve * dot(axis, {bar[1], bar[2], bar[3]}) - scale * bar[0];
    h[block] = {(scale * bar[1] + bend * axis.x) / 2, (scale * bar[2] + bend * axis.y) / 2, (scale * bar[3] + bend * axis.z) / 2};
  }
  const double adjoint[GENERATOR] = {h[1].y + h[0].y, h[1].x - h[0].x, -h[1].x - h[0].x, h[1].y - h[0].y, -h[1].z - h[0].z, h[1].z - h[0].z};
  add_to_gradient(step, adjoint, gradient);
}

// A gate's matrix G from the states (|r>, b_j|r>, b_i|r>, b_i b_j|r>) to the like states of r'.
// Without quaternions it is the identity.
struct PairGate {
  const double* q;
  int parity, before, after;

  __device__ int block(int row) const { return parity ^ ((row ^ row >> 1) & 1); }
  __device__ int sign(int row, int column) const { return 1 - 2 * (((row & after) ^ (column & before)) & 1); }
  __device__ int side(int row) const { return 2 * (after ^ row >> 1) - 1; }
  __device__ bool is_diagonal(int row, int column) const { return (after ^ row >> 1) == (before ^ column >> 1); }

  __device__ Scaled operator()(int row, int column) const {
    const int s = sign(row, column);
    if (!q) return scaled(is_diagonal(row, column) ? s : 0);
    const double* e = q + 4 * block(row);
    return is_diagonal(row, column) ? scaled(s * e[0], s * side(row) * e[3]) : scaled(s * side(row) * e[2], -s * e[1]);
  }

  // Adds to the derivatives for q, given that of Re((x + iy) L) for one entry.
  __device__ void add_adjoint(int row, int column, Scaled adjoint, double x, double y, double* bar) const {
    const double re = sign(row, column) * real_times(adjoint, x, y), im = sign(row, column) * real_times(adjoint, -y, x);
    bar += 4 * block(row);
    if (is_diagonal(row, column)) {
      bar[0] += re;
      bar[3] += side(row) * im;
    } else {
      bar[2] += side(row) * re;
      bar[1] -= im;
    }
  }
};
