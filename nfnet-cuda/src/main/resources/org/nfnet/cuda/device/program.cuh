// A WindowProgram and its items. A team runs one item, with a thread to each column of its window.
#pragma once
#include "so4.cuh"

constexpr int ENTER = 0, DROP = 1, PROJECT = 2, MEASURE = 3, READ = 4, WRITE = 5, SELECT = 6, TURN = 7, FLIP = 8, CHANCE = 9,
              XOR = 10, IF = 11, MIX = 12, KEEP = 13, GATE = 32;

// The threads work out the exponentials of this many steps at once, into shared memory.
constexpr int STEPS_AHEAD = 32;

#define FOR_COLUMNS(k, count) for (int k = threadIdx.x; k < (count); k += blockDim.x)

struct Step {
  int code, first, second, argument;
};

// The arguments that every kernel on a window starts with; WindowLaunch passes them.
#define WINDOW_PARAMETERS \
  const Step *steps, int size, int width, const double *numbers, const unsigned char *all_bits, const double *places, double *spill
#define THIS_ITEM(item) Item(steps, numbers, all_bits, places + 4 * (Index)(item))

struct Item {
  const Step* steps;
  const double *parameters, *constants;
  const unsigned char* bits;
  double jitter;

  __device__ Item(const Step* program, const double* numbers, const unsigned char* all_bits, const double* place)
      : steps(program), parameters(numbers + (Index)place[0]), constants(numbers + (Index)place[1]), bits(all_bits + (Index)place[2]), jitter(place[3]) {}

  __device__ void read(const Step& step, double factor, double* generator) const {
    read_generator(step.code, (step.code & CONSTANT ? constants : parameters) + step.argument, factor, generator);
  }
};

// Blocks of one batch share the gradient.
__device__ inline void add_to_gradient(const Step& step, const double* adjoint, double* gradient) {
  for (int entry = 0; entry < GENERATOR; entry++) {
    atomicAdd(gradient + step.argument + source_of(step.code, entry), sign_of(step.code, entry) * adjoint[entry]);
  }
}

// A team's window of so many doubles: in shared memory after the exponentials, unless it spills.
__device__ inline double* window_memory(double* spill, Index doubles) {
  return spill ? spill + ((Index)blockIdx.x * blockDim.y + threadIdx.y) * doubles : shared + STEPS_AHEAD * ROTATION + threadIdx.y * doubles;
}
