// libcuda: modules and launches. Each thread of a block has its own stack and runs until its next
// barrier. Threads go forwards, backwards or shuffled, by turns, so that a missing barrier shows.
#include <dlfcn.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <sstream>
#include <vector>

#define STANDIN_LAUNCHER
#include "device.h"
#include "driver.h"

using standin::numbers;

constexpr unsigned MOST_THREADS = 1024, PLAIN_SHARED_BYTES = 48 * 1024, MOST_SHARED_BYTES = 227 * 1024, SHARED_GUARD = 2048;
constexpr int ENDED = -1;
constexpr unsigned WARP = 32;

uint3 threadIdx, blockIdx, blockDim, gridDim;
double shared[(MOST_SHARED_BYTES + SHARED_GUARD) / sizeof(double)];

// Saves the registers that a callee must keep (System V, x86-64), and goes on on another stack.
extern "C" void standin_switch(void** save, void* resume);
asm(R"(
  .text
  .type standin_switch, @function
standin_switch:
  .irp r, rbx, rbp, r12, r13, r14, r15
  push %\r
  .endr
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  .irp r, r15, r14, r13, r12, rbp, rbx
  pop %\r
  .endr
  ret
)");

namespace {

struct Thread {
  void* resume;
  uint3 index;
  int site;
  alignas(16) void* stack[2056];
};

Thread threads[MOST_THREADS];
Thread* running;
void* scheduler;
const StandInKernel* kernel;
void** arguments;
// The work done, and what would be done if all threads of whole warps matched the busiest between two barriers.
long work, room;
std::map<void*, void*> libraries;

struct Function {
  std::string name;
  long shared_bytes;
};

std::map<const void*, Function> functions;

void begin_thread() {
  kernel->run(arguments);
  standin_barrier(ENDED);
}

// Returns whether all threads met at the same barriers.
bool run_block(unsigned count) {
  static std::mt19937 random;
  static unsigned turn;
  std::vector<unsigned> order(count);
  std::iota(order.begin(), order.end(), 0);
  if (++turn % 3 == 0) std::shuffle(order.begin(), order.end(), random);
  for (unsigned i = 0; i < count; i++) {
    void** top = std::end(threads[i].stack);
    top[-2] = reinterpret_cast<void*>(begin_thread);
    threads[i].resume = top - 8;
    threads[i].index = {i % blockDim.x, i / blockDim.x % blockDim.y, i / blockDim.x / blockDim.y};
  }
  standin_watch.block_phase = standin_watch.phase + 1;
  do {
    standin_watch.phase++;
    if (random() % 2) std::reverse(order.begin(), order.end());
    long most = 0;
    for (const unsigned i : order) {
      running = &threads[i];
      threadIdx = running->index;
      standin_watch.thread = i;
      standin_switch(&scheduler, running->resume);
      if (running->site != threads[order[0]].site) return false;
      work += standin_watch.work;
      most = std::max(most, std::exchange(standin_watch.work, 0));
    }
    room += most * ((count + WARP - 1) / WARP * WARP);
  } while (threads[0].site != ENDED);
  return true;
}

bool run_grid(const standin::Call& call, unsigned shared_bytes) {
  char* memory = reinterpret_cast<char*>(shared);
  const long blocks = numbers["one block"] ? 1 : static_cast<long>(gridDim.x) * gridDim.y * gridDim.z;
  static const Watched watched = standin::watched(memory, sizeof shared);
  standin_watch.shared = watched;
  standin_watch.launch_phase = standin_watch.phase + 1;
  const bool backwards = numbers["cuLaunchKernel"] % 2;
  for (long i = 0; i < blocks; i++) {
    const long block = backwards ? blocks - 1 - i : i;
    blockIdx = {unsigned(block % gridDim.x), unsigned(block / gridDim.x % gridDim.y), unsigned(block / gridDim.x / gridDim.y)};
    memset(memory, 0xff, shared_bytes + SHARED_GUARD);
    if (!call.require(run_block(blockDim.x * blockDim.y * blockDim.z), "threads of one block reached different barriers") ||
        !call.require(memory[shared_bytes] == '\xff' && !memcmp(memory + shared_bytes, memory + shared_bytes + 1, SHARED_GUARD - 1),
                      "a block wrote past its shared memory")) {
      return false;
    }
  }
  return call.require(!std::exchange(standin_watch.raced, false), ("threads of " + functions[kernel].name + " race for one address").c_str());
}

// Counts the traffic to the allocation of the kernel's first pointer.
bool run_counting(const standin::Call& call, unsigned shared_bytes) {
  const int first = std::find(kernel->is_pointer, kernel->is_pointer + kernel->count, true) - kernel->is_pointer;
  std::tie(standin_watch.counted, standin_watch.counted_end) = standin::allocation_of(*static_cast<void**>(arguments[first]));
  const bool sound = run_grid(call, shared_bytes);
  numbers["read by " + functions[kernel].name] += std::exchange(standin_watch.bytes_read, 0);
  numbers["written by " + functions[kernel].name] += std::exchange(standin_watch.bytes_written, 0);
  numbers["work"] += std::exchange(work, 0);
  numbers["room"] += std::exchange(room, 0);
  return sound;
}

template <typename Check>
bool for_pointers(Check check) {
  for (int i = 0; i < kernel->count; i++) {
    void* pointer = kernel->is_pointer[i] ? *static_cast<void**>(arguments[i]) : nullptr;
    if (pointer && !check(pointer)) return false;
  }
  return true;
}

}  // namespace

void standin_barrier(int site) {
  running->site = site;
  standin_switch(&running->resume, scheduler);
}

extern "C" {

// An image is a line from the stand-in for NVRTC: its kind, its architecture and a library.
CUresult cuModuleLoadData(void** module, const char* image) {
  BEGIN_IN_CONTEXT;
  std::istringstream words(image);
  std::string kind, path;
  long architecture = 0;
  std::getline(words >> kind >> architecture >> std::ws, path);
  const long device = numbers["capability"];
  if (architecture > device || !(kind == "ptx" || (kind == "cubin" && architecture / 10 == device / 10))) return CUDA_ERROR_NO_BINARY_FOR_GPU;
  void* library = dlopen(path.c_str(), RTLD_NOW);
  if (!call.require(library, "the image does not load")) return CUDA_ERROR_INVALID_VALUE;
  numbers[kind] = architecture;
  libraries[*module = call.create("module")] = library;
  return CUDA_SUCCESS;
}

CUresult cuModuleUnload(void* module) {
  const standin::Call call(__func__);
  return released(call, call.has_context() && call.destroy(module, "module") && libraries.erase(module));
}

CUresult cuModuleGetFunction(void** function, void* module, const char* name) {
  BEGIN_IN_CONTEXT;
  if (!call.is_live(module, "module")) return CUDA_ERROR_INVALID_VALUE;
  *function = dlsym(libraries[module], (std::string("standin_") + name).c_str());
  if (*function) numbers[std::string("kernel ") + name] = 1;
  functions[*function] = {name, PLAIN_SHARED_BYTES};
  return *function ? CUDA_SUCCESS : CUDA_ERROR_NOT_FOUND;
}

CUresult cuFuncSetAttribute(void* function, int attribute, int value) {
  BEGIN_IN_CONTEXT;
  if (!call.require(attribute == MAX_DYNAMIC_SHARED_SIZE_BYTES && value <= numbers["shared bytes"], "the attribute is wrong")) return CUDA_ERROR_INVALID_VALUE;
  functions[function].shared_bytes = value;
  return CUDA_SUCCESS;
}

CUresult cuLaunchKernel(const StandInKernel* function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x,
                        unsigned block_y, unsigned block_z, unsigned shared_bytes, void* stream, void** parameters, void** extra) {
  BEGIN_IN_CONTEXT;
  kernel = function;
  arguments = parameters;
  gridDim = {grid_x, grid_y, grid_z};
  blockDim = {block_x, block_y, block_z};
  const unsigned long count = static_cast<unsigned long>(block_x) * block_y * block_z;
  if (!call.require(function && parameters && !extra && !stream, "the function, its parameters or the stream are wrong") ||
      !call.require(grid_x && grid_x < 1u << 31 && grid_y && grid_y < 65536 && grid_z && grid_z < 65536, "the grid is out of range") ||
      !call.require(count && count <= MOST_THREADS && block_z <= 64, "the block is out of range") ||
      !call.require(shared_bytes <= functions[function].shared_bytes, "the shared memory is over the function's limit") ||
      !for_pointers([&](void* pointer) { return call.on_device(pointer, 1, 1); })) {
    return CUDA_ERROR_INVALID_VALUE;
  }
  numbers["blocks"] += static_cast<long>(grid_x) * grid_y * grid_z;
  numbers["launches of " + functions[function].name]++;
  if (numbers["dry"] && !numbers["run " + functions[function].name]) return CUDA_SUCCESS;
  const bool sound = run_counting(call, shared_bytes) &&
                     for_pointers([&](void* pointer) { return call.require(standin::guards_hold(pointer), "a kernel wrote outside an allocation"); });
  return sound ? CUDA_SUCCESS : CUDA_ERROR_LAUNCH_FAILED;
}
}
