// Gamma of the live modes: blocks of it, and their gradient.
#include "mixing.cuh"

// Runs a program. The watcher sees each step that is neither a gate nor an entry, before it acts.
template <typename Watcher>
__device__ inline void run(const Item& item, int size, const int* reads, const SkewWindow& gamma, double* chain, Watcher watcher) {
  FOR_COLUMNS(k, gamma.size) chain[k] = 0;
  gamma.zero();
  for (int i = 0; i < size; i++) {
    const Step step = item.steps[i];
    const double* rotation = rotation_of(item, i, size, 1);
    if (step.code >= GATE) {
      gamma.rotate(step.first, step.second, rotation);
    } else if (step.code == ENTER) {
      note_place(step, chain);
      gamma.enter(step.first, item.bits[step.argument]);
    } else {
      watcher(step);
      if (step.code == WRITE) gamma.write(reads + step.first, step.second, item.constants + step.argument);
      __syncthreads();
      if (step.code == DROP) gamma.clear(step.first);
      if (step.code == MIX) Mixing(step, reads, item.constants, chain).apply(gamma, false);
    }
  }
}

extern "C" __global__ void read_blocks(WINDOW_PARAMETERS, const int* reads, int result_size, double* results, int most_turned, double* scratch) {
  const Item item = THIS_ITEM(blockIdx.x);
  double* memory = window_memory(spill, SkewWindow::doubles(width) + mixing_doubles(width));
  const SkewWindow gamma(memory, width);
  run(item, size, reads, gamma, memory + SkewWindow::doubles(width), [&](const Step& step) {
    if (step.code == READ) gamma.read(reads + step.first, step.second, results + (Index)blockIdx.x * result_size + step.argument);
    if (step.code == TURN) turn(gamma, reads + step.first, step.second, item.constants + step.argument, scratch + (Index)blockIdx.x * most_turned * gamma.size);
  });
}

// A block for each item. Gates are undone, and only the rows that leave or are mixed are kept.
extern "C" __global__ void blocks_gradient(WINDOW_PARAMETERS, const int* reads, int result_size, const double* block_adjoints, Index kept_size, double* kept,
                                           int parameters, double* gradient) {
  const Item item = THIS_ITEM(blockIdx.x);
  double* memory = window_memory(spill, 2 * SkewWindow::doubles(width) + mixing_doubles(width) + GENERATOR);
  const SkewWindow gamma(memory, width), adjoint(memory + SkewWindow::doubles(width), width);
  double *sums = memory + 2 * SkewWindow::doubles(width), *chain = sums + GENERATOR;
  const Index square = (Index)gamma.size * gamma.size;
  block_adjoints += (Index)blockIdx.x * result_size;
  kept += blockIdx.x * kept_size;
  gradient += (Index)blockIdx.x * parameters;
  adjoint.zero();
  run(item, size, reads, gamma, chain, [&](const Step& step) {
    if (step.code == DROP) {
      FOR_COLUMNS(k, 4 * width) kept[k] = gamma.at(2 * step.first + k / gamma.size, k % gamma.size);
      kept += 4 * width;
    } else if (step.code == MIX) {
      Mixing(step, reads, item.constants, chain).save_rows(gamma, kept);
      kept += step.second * gamma.size;
    } else if (step.code == KEEP) {
      for (Index k = threadIdx.x; k < square; k += blockDim.x) kept[k] = gamma.at(k / gamma.size, k % gamma.size);
      kept += square;
    }
  });
  for (int i = size - 1; i >= 0; i--) {
    const Step step = item.steps[i];
    const double* inverse = rotation_of(item, i, size, -1);
    if (step.code == ENTER) {
      gamma.clear(step.first);
      adjoint.clear(step.first);
    } else if (step.code == DROP) {
      note_place(step, chain);
      gamma.restore(step.first, kept -= 4 * width);
    } else if (step.code == MIX) {
      const Mixing mixing(step, reads, item.constants, chain);
      mixing.undo(gamma, kept -= step.second * gamma.size);
      mixing.apply(adjoint, true);
    } else if (step.code == KEEP) {
      kept -= square;
      for (Index k = threadIdx.x; k < square; k += blockDim.x) gamma.at(k / gamma.size, k % gamma.size) = kept[k];
      __syncthreads();
    } else if (step.code == WRITE) {
      // No gate comes before it.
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
