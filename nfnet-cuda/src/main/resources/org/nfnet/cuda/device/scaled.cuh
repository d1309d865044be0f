// The complex number (re + i im) 2^(256 level), which neither underflows nor overflows.
#pragma once
#include "common.cuh"

struct Scaled {
  double re, im;
  int level;

  __device__ bool is_zero() const { return re == 0 && im == 0; }
};

// Its size in doubles.
constexpr int SCALED = 3;

// The number with parts of ordinary size; 0 has the level 0.
__device__ inline Scaled scaled(double re, double im = 0, int level = 0) {
  constexpr double HIGH = 3.402823669209385e38;  // 2^128
  if (re == 0 && im == 0) return {0, 0, 0};
  for (; fabs(re) + fabs(im) < 1 / HIGH; level--) re *= HIGH * HIGH, im *= HIGH * HIGH;
  if (fabs(re) + fabs(im) >= HIGH) return {re * (1 / HIGH / HIGH), im * (1 / HIGH / HIGH), level + 1};
  return {re, im, level};
}

__device__ inline Scaled operator*(Scaled a, Scaled b) {
  return scaled(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.level + b.level);
}

__device__ inline Scaled operator-(Scaled a) { return {-a.re, -a.im, a.level}; }

__device__ inline Scaled operator+(Scaled a, Scaled b) {
  if (a.is_zero() || b.level > a.level + 1) return b.is_zero() ? a : b;
  if (b.is_zero() || a.level > b.level + 1) return a;
  constexpr double DOWN = 8.636168555094445e-78;  // 2^-256
  const double of_a = a.level < b.level ? DOWN : 1, of_b = b.level < a.level ? DOWN : 1;
  return scaled(of_a * a.re + of_b * b.re, of_a * a.im + of_b * b.im, a.level > b.level ? a.level : b.level);
}

__device__ inline Scaled operator-(Scaled a, Scaled b) { return a + -b; }

__device__ inline double squares(Scaled a) { return a.re * a.re + a.im * a.im; }

__device__ inline Scaled inverse(Scaled a) { return scaled(a.re / squares(a), -a.im / squares(a), -a.level); }

__device__ inline bool is_larger(Scaled a, Scaled b) {
  return a.level == b.level || a.is_zero() || b.is_zero() ? squares(a) > squares(b) : a.level > b.level;
}

// The real part of a (x + iy), as a double.
__device__ inline double real_times(Scaled a, double x, double y) {
  return ldexp(a.re * x - a.im * y, 256 * (a.level < -8 ? -8 : a.level > 8 ? 8 : a.level));
}
