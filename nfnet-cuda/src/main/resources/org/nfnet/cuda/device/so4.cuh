// A gate's generator from its parameters, its exponential, and the derivatives of both.
#pragma once
#include "common.cuh"

constexpr int ROTATION = 16;

// A generator is x -> px + xq on quaternions, for pure quaternions p (left) and q (right).
struct Pure {
  double x, y, z;
};

__device__ inline Pure left_part(const double* g) { return {-(g[4] + g[5]) / 2, (g[3] - g[0]) / 2, -(g[1] + g[2]) / 2}; }

__device__ inline Pure right_part(const double* g) { return {(g[5] - g[4]) / 2, -(g[0] + g[3]) / 2, (g[2] - g[1]) / 2}; }

__device__ inline double dot(Pure a, Pure b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

struct Quaternion {
  double w, x, y, z;
};

__device__ inline Quaternion exponential(Pure p, double direction, double stretch = 1) {
  const double angle = stretch * sqrt(dot(p, p));
  const double scale = direction * stretch * sinc(angle);
  return {cos(angle), scale * p.x, scale * p.y, scale * p.z};
}

// A row (a, b, c, d) of left multiplication, times the matrix of right multiplication by r.
__device__ inline void write_row(double* row, double a, double b, double c, double d, Quaternion r) {
  row[0] = a * r.w + b * r.x + c * r.y + d * r.z;
  row[1] = b * r.w - a * r.x - c * r.z + d * r.y;
  row[2] = c * r.w - a * r.y + b * r.z - d * r.x;
  row[3] = d * r.w - a * r.z - b * r.y + c * r.x;
}

// The mean of v as it turns about the axis, by up to twice the axis's length.
__device__ inline Pure mean_rotation(Pure v, Pure axis, double sense) {
  const double angle = sqrt(dot(axis, axis));
  const double kept = sinc(2 * angle);
  const double across = sense * sinc(angle) * sinc(angle);
  const double along = kept == 1 ? 0 : (1 - kept) * dot(axis, v) / (angle * angle);
  return {kept * v.x + along * axis.x + across * (axis.y * v.z - axis.z * v.y),
          kept * v.y + along * axis.y + across * (axis.z * v.x - axis.x * v.z),
          kept * v.z + along * axis.z + across * (axis.x * v.y - axis.y * v.x)};
}

// Writes exp(direction A), row by row.
__device__ inline void write_rotation(const double* generator, double direction, double* e) {
  const Quaternion l = exponential(left_part(generator), direction);
  const Quaternion r = exponential(right_part(generator), direction);
  write_row(e, l.w, -l.x, -l.y, -l.z, r);
  write_row(e + 4, l.x, l.w, -l.z, l.y, r);
  write_row(e + 8, l.y, l.z, l.w, -l.x, r);
  write_row(e + 12, l.z, -l.y, l.x, l.w, r);
}

// Turns a gate's sums S into its gradient: the mean of exp(-tA) S exp(tA) over t from 0 to 1.
__device__ inline void generator_adjoint(const double* generator, double* s) {
  const Pure p = mean_rotation(left_part(s), left_part(generator), -1);
  const Pure q = mean_rotation(right_part(s), right_part(generator), 1);
  s[0] = -p.y - q.y;
  s[1] = -p.z - q.z;
  s[2] = q.z - p.z;
  s[3] = p.y - q.y;
  s[4] = -p.x - q.x;
  s[5] = q.x - p.x;
}

// The flags of a gate, as in WindowProgram.
constexpr int CONSERVING = 1, CONSTANT = 2, CONJUGATE = 4;

// Conserving (a, b, c, d) is general (d, c, -c, d, a, b), and the conjugate is (a, -b, -c, d, -e, -f).
__device__ inline int source_of(int flags, int entry) {
  return !(flags & CONSERVING) ? entry : entry >= 4 ? entry - 4 : entry % 3 == 0 ? 3 : 2;
}

__device__ inline double sign_of(int flags, int entry) {
  const bool negated = (flags & CONSERVING) && entry == 2, conjugated = (flags & CONJUGATE) && entry != 0 && entry != 3;
  return negated == conjugated ? 1 : -1;
}

__device__ inline void read_generator(int flags, const double* parameters, double factor, double* generator) {
  for (int entry = 0; entry < GENERATOR; entry++) generator[entry] = factor * sign_of(flags, entry) * parameters[source_of(flags, entry)];
}
