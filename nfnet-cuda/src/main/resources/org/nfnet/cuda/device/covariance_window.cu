// Gamma of the live modes: blocks of it, and their gradient.
#include "skew_window.cuh"

// Runs a program. The callback takes each step that is neither a gate nor an entry.
template <typename Other>
__device__ inline void run(const Item& item, int size, const SkewWindow& gamma, Other other) {
  for (int i = 0; i < size; i++) {
    const Step step = item.steps[i];
    const double* rotation = rotation_of(item, i, size, 1);
    if (step.code >= GATE) {
      gamma.rotate(step.first, step.second, rotation);
    } else if (step.code == ENTER) {
      gamma.enter(step.first, item.bits[step.argument]);
    } else {
      other(step);
      __syncthreads();
      if (step.code != READ) gamma.clear(step.first);
    }
  }
}

extern "C" __global__ void read_blocks(WINDOW_PARAMETERS, const int* reads, int result_size, double* results) {
  const SkewWindow gamma(window_memory(spill, SkewWindow::doubles(width)), width);
  gamma.zero();
  run(THIS_ITEM(blockIdx.x), size, gamma, [&](const Step& step) {
    if (step.code == READ) gamma.read(reads + step.first, step.second, results + (Index)blockIdx.x * result_size + step.argument);
  });
}

// One block. Gates are undone, and only the rows of the modes that left are kept.
extern "C" __global__ void blocks_gradient(WINDOW_PARAMETERS, const int* reads, const double* block_adjoints, double* dropped, double* gradient) {
  const Item item = THIS_ITEM(0);
  double* memory = window_memory(spill, 0);
  const SkewWindow gamma(memory, width), adjoint(memory + SkewWindow::doubles(width), width);
  double* sums = memory + 2 * SkewWindow::doubles(width);
  gamma.zero();
  adjoint.zero();
  run(item, size, gamma, [&](const Step& step) {
    if (step.code != DROP) return;
    FOR_COLUMNS(k, 4 * width) dropped[k] = gamma.at(2 * step.first + k / gamma.size, k % gamma.size);
    dropped += 4 * width;
  });
  for (int i = size - 1; i >= 0; i--) {
    const Step step = item.steps[i];
    const double* inverse = rotation_of(item, i, size, -1);
    if (step.code == ENTER) {
      gamma.clear(step.first);
      adjoint.clear(step.first);
    } else if (step.code == DROP) {
      gamma.restore(step.first, dropped -= 4 * width);
    } else if (step.code == READ) {
      FOR_COLUMNS(k, step.second * step.second) {
        const int row = reads[step.first + k / step.second], column = reads[step.first + k % step.second];
        if (k / step.second < k % step.second) adjoint.set(row, column, adjoint.at(row, column) + block_adjoints[step.argument + k]);
      }
      __syncthreads();
    } else {
      FOR_COLUMNS(entry, GENERATOR) {
        const int k = entry < 4 ? 2 * step.first + entry / 2 : 2 * (entry == 4 ? step.first : step.second);
        const int l = entry < 4 ? 2 * step.second + entry % 2 : k + 1;
        double sum = 0;
        for (int j = 0; j < gamma.size; j++) sum += adjoint.at(k, j) * gamma.at(l, j) - adjoint.at(l, j) * gamma.at(k, j);
        sums[entry] = sum;
      }
      __syncthreads();
      if (threadIdx.x == 0 && !(step.code & CONSTANT)) {
        double generator[GENERATOR];
        item.read(step, 1, generator);
        generator_adjoint(generator, sums);
        add_to_gradient(step, sums, gradient);
      }
      gamma.rotate(step.first, step.second, inverse);
      adjoint.rotate(step.first, step.second, inverse);
    }
  }
}
