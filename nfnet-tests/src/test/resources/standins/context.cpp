// libcuda: devices and contexts.
#include <cstdio>

#include "driver.h"

using standin::numbers;

static int primary_context;

static CUresult check_device(int device) {
  if (!numbers["cuInit"]) return CUDA_ERROR_NOT_INITIALIZED;
  return device >= 0 && device < numbers["devices"] ? CUDA_SUCCESS : CUDA_ERROR_INVALID_DEVICE;
}

extern "C" {

CUresult cuInit(unsigned flags) {
  BEGIN;
  return flags ? CUDA_ERROR_INVALID_VALUE : numbers["devices"] ? CUDA_SUCCESS : CUDA_ERROR_NO_DEVICE;
}

CUresult cuDriverGetVersion(int* version) {
  BEGIN;
  *version = numbers["driver"];
  return CUDA_SUCCESS;
}

CUresult cuDeviceGetCount(int* count) {
  BEGIN;
  *count = numbers["devices"];
  return check_device(0);
}

CUresult cuDeviceGet(int* device, int ordinal) {
  BEGIN;
  *device = ordinal;
  return check_device(ordinal);
}

CUresult cuDeviceGetName(char* name, int length, int device) {
  BEGIN;
  snprintf(name, length, "Host stand-in %d", device);
  return check_device(device);
}

CUresult cuDeviceGetAttribute(int* value, int attribute, int device) {
  BEGIN;
  switch (attribute) {
    case CLOCK_RATE: *value = 1410000; break;
    case MULTIPROCESSOR_COUNT: *value = 108; break;
    case SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO: *value = numbers["single to double"]; break;
    case COMPUTE_CAPABILITY_MAJOR: *value = numbers["capability"] / 10; break;
    case COMPUTE_CAPABILITY_MINOR: *value = numbers["capability"] % 10; break;
    case MAX_SHARED_MEMORY_PER_BLOCK_OPTIN: *value = numbers["shared bytes"]; break;
    default: return CUDA_ERROR_INVALID_VALUE;
  }
  return check_device(device);
}

CUresult cuDevicePrimaryCtxRetain(void** context, int device) {
  BEGIN;
  if (const CUresult status = check_device(device)) return status;
  *context = &primary_context;
  numbers["retained"]++;
  numbers["live"]++;
  return CUDA_SUCCESS;
}

CUresult cuDevicePrimaryCtxRelease_v2(int device) {
  const standin::Call call(__func__);
  const bool valid = call.require(!check_device(device) && numbers["retained"] > 0, "the context is not retained");
  numbers["retained"] -= valid;
  numbers["live"] -= valid;
  return released(call, valid);
}

CUresult cuCtxPushCurrent_v2(void* context) {
  BEGIN;
  if (!call.require(context == &primary_context && numbers["retained"] > 0, "the context is not live")) return CUDA_ERROR_INVALID_CONTEXT;
  standin::context_depth++;
  return CUDA_SUCCESS;
}

CUresult cuCtxPopCurrent_v2(void** context) {
  const standin::Call call(__func__);
  if (!call.has_context()) return CUDA_ERROR_INVALID_CONTEXT;
  standin::context_depth--;
  if (context) *context = &primary_context;
  return released(call, true);
}
}
