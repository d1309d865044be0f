// The results and attributes of the driver API that the stand-in uses, with the values of cuda.h.
// A call that gives something back does so even when it is made to fail, as when a real one reports
// the failure of an earlier launch.
#pragma once

#include "standin.h"

enum CUresult {
  CUDA_SUCCESS = 0,
  CUDA_ERROR_INVALID_VALUE = 1,
  CUDA_ERROR_OUT_OF_MEMORY = 2,
  CUDA_ERROR_NOT_INITIALIZED = 3,
  CUDA_ERROR_NO_DEVICE = 100,
  CUDA_ERROR_INVALID_DEVICE = 101,
  CUDA_ERROR_INVALID_CONTEXT = 201,
  CUDA_ERROR_NO_BINARY_FOR_GPU = 209,
  CUDA_ERROR_NOT_FOUND = 500,
  CUDA_ERROR_LAUNCH_FAILED = 719,
  CUDA_ERROR_UNKNOWN = 999
};

enum { CLOCK_RATE = 13, MULTIPROCESSOR_COUNT = 16, SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO = 87 };
enum { COMPUTE_CAPABILITY_MAJOR = 75, COMPUTE_CAPABILITY_MINOR = 76, MAX_SHARED_MEMORY_PER_BLOCK_OPTIN = 97, MAX_DYNAMIC_SHARED_SIZE_BYTES = 8 };

#define BEGIN                          \
  const standin::Call call(__func__); \
  if (call.injected) return CUDA_ERROR_UNKNOWN

#define BEGIN_IN_CONTEXT \
  BEGIN;                 \
  if (!call.has_context()) return CUDA_ERROR_INVALID_CONTEXT

inline CUresult released(const standin::Call& call, bool valid) {
  return !valid ? CUDA_ERROR_INVALID_VALUE : call.injected ? CUDA_ERROR_UNKNOWN : CUDA_SUCCESS;
}
