// libcuda: pinned memory, streams, events and copies. Whatever a program has not waited for has not happened:
// a download arrives, and an upload lets go of its source, only when the host synchronises; a copy on another
// stream arrives only when the default one waits for it.
#include <cstdlib>
#include <cstring>
#include <deque>
#include <vector>

#include "driver.h"

using standin::numbers;

namespace {

struct Copy {
  long number;
  char *host, *device;
  std::string content;
  bool is_upload, is_waiting;
};

// An event covers the copies up to a number: those of another stream, or those that the default one has.
struct Event {
  long number;
  bool on_default;
};

std::map<char*, size_t> pinned;
std::map<void*, Event> events;
std::deque<Copy> copies;

bool is_pinned(const standin::Call& call, char* start, size_t bytes) {
  auto after = pinned.upper_bound(start);
  return call.require(after != pinned.begin() && (--after, start + bytes <= after->first + after->second), "pinned memory is needed");
}

void let_arrive(long number) {
  for (Copy& copy : copies) {
    if (copy.number <= number && std::exchange(copy.is_waiting, false)) memcpy(copy.device, copy.content.data(), copy.content.size());
  }
}

void synchronise(const standin::Call& call, long number) {
  for (; !copies.empty() && copies.front().number <= number && !copies.front().is_waiting; copies.pop_front()) {
    const Copy& copy = copies.front();
    if (copy.is_upload) {
      call.require(!memcmp(copy.host, copy.content.data(), copy.content.size()), "the source of a copy changed on its way");
    } else {
      memcpy(copy.host, copy.content.data(), copy.content.size());
    }
  }
}

CUresult queue(const standin::Call& call, char* host, char* device, size_t bytes, void* stream, bool is_upload) {
  if (!call.on_device(device, bytes, 1) || !is_pinned(call, host, bytes) || (stream && !call.is_live(stream, "stream"))) return CUDA_ERROR_INVALID_VALUE;
  numbers[is_upload ? "bytes up" : "bytes down"] += bytes;
  numbers["copies beside"] += stream != nullptr;
  const bool blank = !is_upload && numbers["dry"];
  copies.push_back({++numbers["copies"], host, device, blank ? std::string(bytes, 0) : std::string(is_upload ? host : device, bytes), is_upload, stream != nullptr});
  if (is_upload && !stream) memcpy(device, host, bytes);
  return CUDA_SUCCESS;
}

}  // namespace

extern "C" {

CUresult cuMemAllocHost_v2(char** pointer, size_t bytes) {
  BEGIN_IN_CONTEXT;
  pinned[*pointer = static_cast<char*>(malloc(bytes))] = bytes;
  numbers["live"]++;
  return CUDA_SUCCESS;
}

CUresult cuMemFreeHost(char* pointer) {
  const standin::Call call(__func__);
  const auto found = pinned.find(pointer);
  if (!call.has_context() || !call.require(found != pinned.end(), "this is no pinned allocation")) return CUDA_ERROR_INVALID_VALUE;
  for (const Copy& copy : copies) call.require(size_t(copy.host - pointer) >= found->second, "a copy still uses the memory");
  pinned.erase(found);
  free(pointer);
  numbers["live"]--;
  return released(call, true);
}

#define HANDLE(Create, Destroy, kind)                                 \
  CUresult Create(void** handle, unsigned) {                          \
    BEGIN_IN_CONTEXT;                                                 \
    *handle = call.create(kind);                                      \
    return CUDA_SUCCESS;                                              \
  }                                                                   \
  CUresult Destroy(void* handle) {                                    \
    const standin::Call call(__func__);                               \
    return released(call, call.has_context() && call.destroy(handle, kind)); \
  }

HANDLE(cuStreamCreate, cuStreamDestroy_v2, "stream")
HANDLE(cuEventCreate, cuEventDestroy_v2, "event")

CUresult cuEventRecord(void* event, void* stream) {
  BEGIN_IN_CONTEXT;
  if (!call.is_live(event, "event")) return CUDA_ERROR_INVALID_VALUE;
  events[event] = {numbers["copies"], !stream};
  return CUDA_SUCCESS;
}

CUresult cuStreamWaitEvent(void* stream, void* event, unsigned) {
  BEGIN_IN_CONTEXT;
  if (!call.is_live(event, "event")) return CUDA_ERROR_INVALID_VALUE;
  if (!stream && !events[event].on_default) let_arrive(events[event].number);
  return CUDA_SUCCESS;
}

CUresult cuEventSynchronize(void* event) {
  BEGIN_IN_CONTEXT;
  if (!call.is_live(event, "event")) return CUDA_ERROR_INVALID_VALUE;
  synchronise(call, events[event].number);
  return CUDA_SUCCESS;
}

CUresult cuStreamSynchronize(void* stream) {
  const standin::Call call(__func__);
  synchronise(call, numbers["copies"]);
  return released(call, call.has_context() && call.require(!stream, "the stand-in waits for the default stream"));
}

CUresult cuCtxSynchronize() {
  const standin::Call call(__func__);
  let_arrive(numbers["copies"]);
  synchronise(call, numbers["copies"]);
  return released(call, call.has_context());
}

CUresult cuMemcpyHtoDAsync_v2(char* to, char* from, size_t bytes, void* stream) {
  BEGIN_IN_CONTEXT;
  return queue(call, from, to, bytes, stream, true);
}

CUresult cuMemcpyDtoHAsync_v2(char* to, char* from, size_t bytes, void* stream) {
  BEGIN_IN_CONTEXT;
  return call.require(!stream, "the stand-in downloads on the default stream") ? queue(call, to, from, bytes, stream, false) : CUDA_ERROR_INVALID_VALUE;
}
}
