// Makes CUDA C++ compile with g++. The stand-in for NVRTC puts it before each .cu file.
#pragma once

#include <math.h>

#include <cstring>
#include <type_traits>
#include <utility>

#include "races.h"

#define __global__
#define __device__
#define __shared__
#define __syncthreads() standin_barrier(__COUNTER__)

struct uint3 {
  unsigned x, y, z;
};

// To a kernel they are constants, which need no watching.
#ifndef STANDIN_LAUNCHER
extern const uint3 threadIdx, blockIdx, blockDim, gridDim;
#endif

void standin_barrier(int site);

// Threads never run at the same moment.
UNWATCHED inline double atomicAdd(double* address, double value) {
  standin_access(address, sizeof value, Access::ATOMIC);
  const double before = *address;
  *address += value;
  return before;
}

// A kernel, with what the launcher must know of its parameters.
struct StandInKernel {
  void (*run)(void** arguments);
  int count;
  const bool* is_pointer;
};

template <auto function>
struct StandInEntry;

template <typename... Parameters, void (*function)(Parameters...)>
struct StandInEntry<function> {
  // The host passes only these.
  static_assert(((std::is_pointer_v<Parameters> || std::is_same_v<Parameters, int> || std::is_same_v<Parameters, long long> || std::is_same_v<Parameters, double>) && ...));

  static constexpr bool is_pointer[] = {std::is_pointer_v<Parameters>...};

  template <size_t... i>
  static void call(void** arguments, std::index_sequence<i...>) {
    function(*static_cast<Parameters*>(arguments[i])...);
  }

  static void run(void** arguments) { call(arguments, std::index_sequence_for<Parameters...>()); }

  static constexpr StandInKernel kernel = {run, sizeof...(Parameters), is_pointer};
};
