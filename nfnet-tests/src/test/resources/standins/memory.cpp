// libcuda: device memory. Fresh memory, and a guard zone on both sides of it, is all NaN.
#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "driver.h"

using standin::numbers;

constexpr size_t GUARD = 4096;
constexpr unsigned char POISON = 0xff;

static std::map<const char*, size_t> allocations;

static const std::pair<const char* const, size_t>* find(const void* address) {
  auto after = allocations.upper_bound(static_cast<const char*>(address));
  if (after == allocations.begin()) return nullptr;
  --after;
  return address < after->first + after->second ? &*after : nullptr;
}

// Address space, which takes memory only where it is touched.
template <typename T>
static T* reserve(size_t count) {
  return static_cast<T*>(mmap(nullptr, count * sizeof(T), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
}

Watched standin::watched(char* start, size_t bytes) { return {start, bytes, reserve<uint64_t>(bytes / 8 + 1), reserve<uint64_t>(bytes)}; }

constexpr size_t ARENA = 64L << 30;

Watch standin_watch = {standin::watched(reserve<char>(ARENA), ARENA)};

static size_t padded(size_t bytes) { return (bytes + 2 * GUARD + 255) / 256 * 256; }

// The first gap in the arena that is long enough.
static char* place(size_t bytes) {
  const char* start = standin_watch.device.start;
  for (const auto& [taken, length] : allocations) {
    if (start + padded(bytes) <= taken - GUARD) break;
    start = taken - GUARD + padded(length);
  }
  return const_cast<char*>(start) + GUARD;
}

std::pair<const char*, const char*> standin::allocation_of(const void* address) {
  const auto* found = find(address);
  return {found ? found->first : nullptr, found ? found->first + found->second : nullptr};
}

bool standin::is_device(const void* address) { return find(address); }

bool standin::guards_hold(const void* address) {
  const auto* found = find(address);
  const auto untouched = [](const char* zone) {
    return static_cast<unsigned char>(zone[0]) == POISON && !memcmp(zone, zone + 1, GUARD - 1);
  };
  return untouched(found->first - GUARD) && untouched(found->first + found->second);
}

bool standin::Call::on_device(const void* start, size_t bytes, size_t alignment) const {
  const auto* found = find(start);
  return require(found, "a device pointer is needed") &&
         require(static_cast<const char*>(start) + bytes <= found->first + found->second, "the range passes the end of its allocation") &&
         require(reinterpret_cast<uintptr_t>(start) % alignment == 0, "the pointer is not aligned");
}



extern "C" {

CUresult cuMemGetInfo_v2(size_t* free, size_t* total) {
  BEGIN_IN_CONTEXT;
  *total = numbers["memory"];
  *free = std::max(0L, numbers["memory"] - numbers["bytes"]);
  return CUDA_SUCCESS;
}

CUresult cuMemAlloc_v2(char** pointer, size_t bytes) {
  BEGIN_IN_CONTEXT;
  if (!call.require(bytes > 0, "the size is 0")) return CUDA_ERROR_INVALID_VALUE;
  if (numbers["bytes"] + static_cast<long>(bytes) > numbers["memory"]) return CUDA_ERROR_OUT_OF_MEMORY;
  *pointer = place(bytes);
  memset(*pointer - GUARD, POISON, GUARD + (numbers["dry"] ? 0 : bytes));
  memset(*pointer + bytes, POISON, GUARD);
  allocations[*pointer] = bytes;
  numbers["bytes"] += bytes;
  numbers["live"]++;
  return CUDA_SUCCESS;
}

CUresult cuMemFree_v2(char* pointer) {
  const standin::Call call(__func__);
  if (!call.has_context()) return CUDA_ERROR_INVALID_CONTEXT;
  if (!call.require(allocations.count(pointer), "this is no allocation")) return CUDA_ERROR_INVALID_VALUE;
  call.require(standin::guards_hold(pointer), "something wrote outside the allocation");
  numbers["bytes"] -= allocations[pointer];
  numbers["live"]--;
  allocations.erase(pointer);
  
  return released(call, true);
}

CUresult cuMemcpyDtoD_v2(char* to, const char* from, size_t bytes) {
  BEGIN_IN_CONTEXT;
  if (!call.on_device(to, bytes, 1) || !call.on_device(from, bytes, 1) ||
      !call.require(to + bytes <= from || from + bytes <= to, "the ranges overlap")) {
    return CUDA_ERROR_INVALID_VALUE;
  }
  if (!numbers["dry"]) memcpy(to, from, bytes);
  return CUDA_SUCCESS;
}

CUresult cuMemsetD8_v2(void* to, unsigned char value, size_t bytes) {
  BEGIN_IN_CONTEXT;
  if (!call.on_device(to, bytes, 1)) return CUDA_ERROR_INVALID_VALUE;
  if (!numbers["dry"]) memset(to, value, bytes);
  return CUDA_SUCCESS;
}
}
