// What the stand-ins share. They are stricter than a GPU: whatever NVIDIA's manuals leave undefined
// is an error here, and is written down for the tests to read.
#pragma once

#include <cstddef>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "races.h"

namespace standin {

extern std::recursive_mutex lock;

// Counts of calls and of live resources, and the settings of the pretended machine, by name.
extern std::map<std::string, long> numbers;

// Holds the lock for one call, counts it, and knows whether the tests want it to fail.
struct Call {
  std::lock_guard<std::recursive_mutex> guard;
  const char* name;
  bool injected;

  explicit Call(const char* name);

  // Records a broken rule. Returns whether the rule holds.
  bool require(bool holds, const char* rule) const;

  bool has_context() const;

  // The range lies within one allocation, and is aligned.
  bool on_device(const void* start, size_t bytes, size_t alignment = 8) const;

  bool on_host(const void* start) const;

  // Makes, checks and ends handles, so that a stale or leaked one shows.
  void* create(const char* kind) const;
  bool is_live(const void* handle, const char* kind) const;
  bool destroy(void* handle, const char* kind) const;
};

bool is_device(const void* address);

// Where the allocation at this address begins and ends; empty if there is none.
std::pair<const char*, const char*> allocation_of(const void* address);

Watched watched(char* start, size_t bytes);

// Whether the guard zones around the allocation at this address are untouched.
bool guards_hold(const void* address);

extern thread_local int context_depth;
extern std::string violations, failed_call;

}  // namespace standin
