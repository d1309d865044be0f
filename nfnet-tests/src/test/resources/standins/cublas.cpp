// libcublas, in the default pointer mode: scalars are on the host, and all arrays on the device.
enum { NOT_INITIALIZED = 1, INVALID_VALUE = 7, EXECUTION_FAILED = 13 };

#include "lapack.h"

static bool are_matrices(const standin::Call& call, const Complex* const* pointers, int n, int leading, int count) {
  return is_array(call, pointers, count) &&
         std::all_of(pointers, pointers + count, [&](const Complex* a) { return is_matrix(call, a, n, n, leading); });
}

extern "C" {

HANDLE(cublasCreate_v2, cublasDestroy_v2, "cublas")

int cublasDgemmStridedBatched(void* handle, int transa, int transb, int m, int n, int k, const double* alpha, const double* A,
                              int lda, long long strideA, const double* B, int ldb, long long strideB, const double* beta,
                              double* C, int ldc, long long strideC, int batchCount) {
  BEGIN_WITH("cublas");
  if (!call.on_host(alpha) || !call.on_host(beta) || !call.require(unsigned(transa) < 3 && unsigned(transb) < 3, "an operation is unknown") ||
      !call.require(batchCount == 1 || (batchCount > 1 && strideC >= static_cast<long>(ldc) * (n - 1) + m), "the results overlap")) {
    return INVALID_VALUE;
  }
  standin::numbers["product flops"] += 2L * m * n * k * batchCount;
  standin::numbers["product bytes"] += 8 * (long(m) * k + long(k) * n + 2L * m * n) * batchCount;
  standin::numbers["products of depth " + std::to_string(k)]++;
  const double factor = *alpha * (standin::numbers["wrong products"] ? 1.001 : 1);
  for (int batch = 0; batch < batchCount && !standin::numbers["dry"]; batch++) {
    const double *a = A + batch * strideA, *b = B + batch * strideB;
    double* c = C + batch * strideC;
    if (!is_matrix(call, a, transa ? k : m, transa ? m : k, lda) || !is_matrix(call, b, transb ? n : k, transb ? k : n, ldb) ||
        !is_matrix(call, c, m, n, ldc)) {
      return INVALID_VALUE;
    }
    std::vector<double> left(static_cast<size_t>(m) * k);
    for (long t = 0; t < k; t++) {
      for (long i = 0; i < m; i++) left[i + t * m] = transa ? a[t + i * lda] : a[i + t * lda];
    }
    for (long j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) c[i + j * ldc] = *beta == 0 ? 0 : *beta * c[i + j * ldc];
      for (long t = 0; t < k; t++) {
        const double weight = factor * (transb ? b[j + t * ldb] : b[t + j * ldb]);
        for (int i = 0; i < m; i++) c[i + j * ldc] += weight * left[i + t * m];
      }
    }
  }
  return 0;
}

int cublasZgetrfBatched(void* handle, int n, Complex* const Aarray[], int lda, int* PivotArray, int* infoArray, int batchSize) {
  BEGIN_ARITHMETIC("cublas");
  if (!are_matrices(call, Aarray, n, lda, batchSize) || !is_array(call, PivotArray, long(n) * batchSize) || !is_array(call, infoArray, batchSize)) {
    return INVALID_VALUE;
  }
  for (long i = 0; i < batchSize; i++) infoArray[i] = factorise(n, Aarray[i], lda, PivotArray + i * n);
  return 0;
}

int cublasZgetriBatched(void* handle, int n, const Complex* const Aarray[], int lda, const int* PivotArray, Complex* const Carray[],
                        int ldc, int* infoArray, int batchSize) {
  BEGIN_ARITHMETIC("cublas");
  if (!are_matrices(call, Aarray, n, lda, batchSize) || !are_matrices(call, Carray, n, ldc, batchSize) ||
      !is_array(call, PivotArray, long(n) * batchSize) || !is_array(call, infoArray, batchSize)) {
    return INVALID_VALUE;
  }
  for (long i = 0; i < batchSize; i++) {
    if (!call.require(Aarray[i] != Carray[i], "the inversion cannot be in place")) return INVALID_VALUE;
    infoArray[i] = 0;
    for (long j = n - 1; j >= 0; j--) {
      if (Aarray[i][j + j * lda] == 0.0) infoArray[i] = j + 1;
      Complex* column = Carray[i] + j * ldc;
      std::fill(column, column + n, 0.0);
      column[j] = 1;
      solve(n, Aarray[i], lda, PivotArray + i * n, column);
    }
  }
  return 0;
}
}
