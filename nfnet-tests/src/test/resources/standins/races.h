// Finds accesses to one address, at least one of them a write, that nothing orders: from two blocks of a
// launch, or from two threads between the same barriers. Kernels are compiled with -fsanitize=thread,
// and these functions take the place of its library.
#pragma once
#include <cstddef>
#include <cstdint>

// Memory with a record of each address's last write: one table for words, and one for smaller writes.
struct Watched {
  char* start;
  size_t bytes;
  uint64_t *words, *parts;
};

// A phase is the time between two barriers of one block. They are numbered in rising order.
struct Watch {
  Watched device, shared;
  uint64_t launch_phase, block_phase, phase, thread;
  bool raced;
  // The traffic to one allocation.
  const char *counted, *counted_end;
  long bytes_read, bytes_written;
  // The accesses to shared memory, which stand for a thread's work.
  long work;
};

extern Watch standin_watch;

enum class Access { READ, WRITE, ATOMIC };

#define UNWATCHED __attribute__((no_sanitize("thread")))

UNWATCHED __attribute__((always_inline)) inline void standin_access(const void* address, size_t size, Access kind) {
  Watch& w = standin_watch;
  const char* at = static_cast<const char*>(address);
  const bool on_device = size_t(at - w.device.start) < w.device.bytes;
  const Watched& memory = on_device ? w.device : w.shared;
  const size_t offset = at - memory.start;
  if (offset >= memory.bytes) return;
  w.work += !on_device;
  if (at >= w.counted && at < w.counted_end) (kind == Access::READ ? w.bytes_read : w.bytes_written) += size;
  uint64_t& last = size >= 8 ? memory.words[offset / 8] : memory.parts[offset];
  const uint64_t phase = last >> 12;
  const bool unordered = phase == w.phase ? (last >> 1 & 2047) != w.thread : on_device && phase >= w.launch_phase && phase < w.block_phase;
  if (unordered && !(kind == Access::ATOMIC && last & 1)) w.raced = true;
  if (kind != Access::READ) last = w.phase << 12 | w.thread << 1 | (kind == Access::ATOMIC);
}

#ifdef __SANITIZE_THREAD__
#define HOOK extern "C" UNWATCHED __attribute__((visibility("hidden"), used)) void
#define HOOKS(name, kind)                                                       \
  HOOK __tsan_##name##1(void* at) { standin_access(at, 1, kind); }              \
  HOOK __tsan_##name##4(void* at) { standin_access(at, 4, kind); }              \
  HOOK __tsan_##name##8(void* at) { standin_access(at, 8, kind); }              \
  HOOK __tsan_##name##_range(void* at, size_t size) {                           \
    for (size_t i = 0; i < size; i += 8) standin_access((char*)at + i, 8, kind); \
  }                                                                             \
  HOOK __tsan_##name##16(void* at) { __tsan_##name##_range(at, 16); }

HOOKS(read, Access::READ)
HOOKS(write, Access::WRITE)
HOOK __tsan_init() {}
#endif
