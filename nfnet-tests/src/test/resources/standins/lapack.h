// Plain column-major algebra for the stand-ins of cuBLAS and cuSOLVER, and their argument checks.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <vector>

#include "standin.h"

using Complex = std::complex<double>;

// cuBLAS and cuSOLVER number their results differently, but for success.
#define BEGIN                          \
  const standin::Call call(__func__); \
  if (call.injected) return EXECUTION_FAILED; \
  if (!call.has_context()) return NOT_INITIALIZED

#define BEGIN_WITH(kind) \
  BEGIN;                 \
  if (!call.is_live(handle, kind)) return NOT_INITIALIZED

// In a dry run, a routine is only counted.
#define BEGIN_ARITHMETIC(kind) \
  BEGIN_WITH(kind);            \
  standin::numbers["factorisations"]++; \
  if (standin::numbers["dry"]) return 0

#define HANDLE(Create, Destroy, kind)                                   \
  int Create(void** handle) {                                           \
    BEGIN;                                                              \
    *handle = call.create(kind);                                        \
    return 0;                                                           \
  }                                                                     \
  int Destroy(void* handle) {                                           \
    const standin::Call call(__func__);                                 \
    if (!call.has_context() || !call.destroy(handle, kind)) return NOT_INITIALIZED; \
    return call.injected ? EXECUTION_FAILED : 0;                        \
  }

template <typename T>
bool is_array(const standin::Call& call, const T* start, long count) {
  return call.require(count > 0, "a size is not positive") && call.on_device(start, count * sizeof(T), sizeof(T));
}

template <typename T>
bool is_matrix(const standin::Call& call, const T* start, int rows, int columns, int leading) {
  return call.require(rows > 0 && columns > 0 && leading >= rows, "a size or a leading dimension is wrong") &&
         is_array(call, start, static_cast<long>(leading) * (columns - 1) + rows);
}

// P A = L U, with pivots counted from 1. Returns the first zero pivot, counted from 1, or 0.
inline int factorise(int n, Complex* a, long lda, int* pivots) {
  int info = 0;
  for (int k = 0; k < n; k++) {
    Complex* column = a + k * lda;
    const int p = std::max_element(column + k, column + n, [](Complex x, Complex y) {
      return fabs(x.real()) + fabs(x.imag()) < fabs(y.real()) + fabs(y.imag());
    }) - column;
    pivots[k] = p + 1;
    if (column[p] == 0.0) {
      info = info ? info : k + 1;
      continue;
    }
    for (int j = 0; j < n; j++) std::swap(a[k + j * lda], a[p + j * lda]);
    for (int i = k + 1; i < n; i++) column[i] /= column[k];
    for (int j = k + 1; j < n; j++) {
      for (int i = k + 1; i < n; i++) a[i + j * lda] -= column[i] * a[k + j * lda];
    }
  }
  return info;
}

inline void solve(int n, const Complex* lu, long lda, const int* pivots, Complex* b) {
  for (int k = 0; k < n; k++) std::swap(b[k], b[pivots[k] - 1]);
  for (int k = 0; k < n; k++) {
    for (int i = k + 1; i < n; i++) b[i] -= lu[i + k * lda] * b[k];
  }
  for (int k = n - 1; k >= 0; k--) {
    b[k] /= lu[k + k * lda];
    for (int i = 0; i < k; i++) b[i] -= lu[i + k * lda] * b[k];
  }
}

// Rising eigenvalues and their vectors by Jacobi rotations, from one triangle. Returns LAPACK's info.
template <class Number>
int eigen(int n, Number* a, long lda, bool lower, double* values) {
  const auto conjugate = [](Number x) {
    if constexpr (std::is_same_v<Number, double>) return x;
    else return std::conj(x);
  };
  std::vector<std::vector<Number>> m(n, std::vector<Number>(n)), v = m;
  double norm = 0;
  for (int i = 0; i < n; i++) {
    v[i][i] = 1;
    for (int j = 0; j <= i; j++) {
      m[i][j] = lower ? a[i + j * lda] : conjugate(a[j + i * lda]);
      m[j][i] = conjugate(m[i][j]);
      norm = hypot(norm, std::abs(m[i][j]));
    }
  }
  if (!std::isfinite(norm)) return 1;
  if (norm == 0) return std::fill(a, a + n, NAN), 0;  // as syevd of CUDA 11.6 does
  for (bool moved = true; moved;) {
    moved = false;
    for (int p = 0; p < n; p++) {
      for (int q = p + 1; q < n; q++) {
        const double size = std::abs(m[p][q]);
        if (size <= 1e-18 * norm) continue;
        moved = true;
        const double angle = atan(2 * size / std::real(m[q][q] - m[p][p])) / 2, c = cos(angle);
        const Number s = sin(angle) * m[p][q] / size;
        const auto turn = [=](Number& x, Number& y, Number sine) { std::tie(x, y) = std::pair(c * x - sine * y, conjugate(sine) * x + c * y); };
        for (int k = 0; k < n; k++) turn(m[p][k], m[q][k], s), turn(v[p][k], v[q][k], conjugate(s));
        for (int k = 0; k < n; k++) turn(m[k][p], m[k][q], conjugate(s));
        m[p][q] = m[q][p] = 0;
      }
    }
  }
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int i, int j) { return std::real(m[i][i]) < std::real(m[j][j]); });
  for (int j = 0; j < n; j++) {
    values[j] = std::real(m[order[j]][order[j]]);
    std::copy(v[order[j]].begin(), v[order[j]].end(), a + j * lda);
  }
  // Before CUDA 12.1 update 1, syevd fails on some matrices of low rank. Here it fails on all.
  return 2 * std::count_if(values, values + n, [&](double value) { return fabs(value) < 1e-14 * norm; }) > n;
}
