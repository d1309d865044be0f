// libcusolver. Sizes of workspaces go to the host; info and all arrays are on the device.
enum { NOT_INITIALIZED = 1, INVALID_VALUE = 3, EXECUTION_FAILED = 6 };
enum { EIG_MODE_VECTOR = 1, FILL_MODE_LOWER = 0, FILL_MODE_UPPER = 1 };

#include "lapack.h"

// Any size would do; this one is odd enough that a caller cannot have guessed it.
static int workspace(int n) { return 3 * n + 7; }

static int report_workspace(const standin::Call& call, int* lwork, int n) {
  if (!call.on_host(lwork)) return INVALID_VALUE;
  *lwork = workspace(n);
  return 0;
}

extern "C" {

HANDLE(cusolverDnCreate, cusolverDnDestroy, "cusolver")

int cusolverDnZgetrf_bufferSize(void* handle, int m, int n, Complex* A, int lda, int* Lwork) {
  BEGIN_WITH("cusolver");
  return is_matrix(call, A, m, n, lda) ? report_workspace(call, Lwork, n) : INVALID_VALUE;
}

int cusolverDnZgetrf(void* handle, int m, int n, Complex* A, int lda, Complex* Workspace, int* devIpiv, int* devInfo) {
  BEGIN_ARITHMETIC("cusolver");
  if (!call.require(m == n, "the stand-in takes square matrices") || !is_matrix(call, A, m, n, lda) ||
      !is_array(call, Workspace, workspace(n)) || !is_array(call, devIpiv, n) || !is_array(call, devInfo, 1)) {
    return INVALID_VALUE;
  }
  std::fill(Workspace, Workspace + workspace(n), NAN);
  *devInfo = factorise(n, A, lda, devIpiv);
  return 0;
}

int cusolverDnZgetrs(void* handle, int trans, int n, int nrhs, const Complex* A, int lda, const int* devIpiv, Complex* B, int ldb, int* devInfo) {
  BEGIN_ARITHMETIC("cusolver");
  if (!call.require(trans == 0, "the stand-in takes no transpose") || !is_matrix(call, A, n, n, lda) || !is_matrix(call, B, n, nrhs, ldb) ||
      !is_array(call, devIpiv, n) || !is_array(call, devInfo, 1)) {
    return INVALID_VALUE;
  }
  for (long j = 0; j < nrhs; j++) solve(n, A, lda, devIpiv, B + j * ldb);
  *devInfo = 0;
  return 0;
}

#define EIGENSOLVER(name, Number)                                                                                                \
  int name##_bufferSize(void* handle, int, int, int n, const Number* A, int lda, const double* W, int* lwork) {                  \
    BEGIN_WITH("cusolver");                                                                                                      \
    return is_matrix(call, A, n, n, lda) && is_array(call, W, n) ? report_workspace(call, lwork, n) : INVALID_VALUE;             \
  }                                                                                                                              \
  int name(void* handle, int jobz, int uplo, int n, Number* A, int lda, double* W, Number* work, int lwork, int* devInfo) {      \
    BEGIN_ARITHMETIC("cusolver");                                                                                                \
    if (!call.require(jobz == EIG_MODE_VECTOR && (uplo == FILL_MODE_LOWER || uplo == FILL_MODE_UPPER), "a mode is wrong") ||     \
        !call.require(lwork >= workspace(n), "the workspace is too small") || !is_matrix(call, A, n, n, lda) ||                  \
        !is_array(call, W, n) || !is_array(call, work, lwork) || !is_array(call, devInfo, 1)) {                                  \
      return INVALID_VALUE;                                                                                                      \
    }                                                                                                                            \
    std::fill(work, work + lwork, NAN);                                                                                          \
    *devInfo = standin::numbers["no convergence"] ? 1 : eigen(n, A, lda, uplo == FILL_MODE_LOWER, W);                            \
    return 0;                                                                                                                    \
  }

EIGENSOLVER(cusolverDnDsyevd, double)
EIGENSOLVER(cusolverDnZheevd, Complex)
}
