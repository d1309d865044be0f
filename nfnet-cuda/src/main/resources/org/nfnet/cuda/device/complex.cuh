// Complex numbers, since NVRTC has no header for them.
#pragma once
#include "common.cuh"

struct Complex {
  double re, im;

  __device__ Complex operator+(Complex z) const { return {re + z.re, im + z.im}; }
  __device__ Complex operator*(Complex z) const { return {re * z.re - im * z.im, re * z.im + im * z.re}; }
  __device__ Complex operator*(double x) const { return {re * x, im * x}; }
};
