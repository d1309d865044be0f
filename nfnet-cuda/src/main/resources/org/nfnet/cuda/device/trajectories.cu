// Shots of Gamma on the window, a team to a shot and several teams to a block. A team's first thread keeps the classical bits.
#include "skew_window.cuh"

// Draws.uniform for one shot.
struct Draws {
  const double* listed;
  Index seed, start;

  __device__ double operator()(int bit) const {
    if (listed) return listed[start + bit];
    unsigned long long z = seed + (start + bit + 1) * 0x9E3779B97F4A7C15ULL;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ z >> 27) * 0x94D049BB133111EBULL;
    return ((z ^ z >> 31) >> 11) / 9007199254740992.0;
  }
};

// Applies an operator whose diagonal has these squares to a slot with <Z> = z.
__device__ inline void condition(const SkewWindow& gamma, int slot, double empty, double full, double z) {
  const double twice_p = empty * (1 + z) + full * (1 - z), factor = (empty - full) / twice_p;
  const double scale = 2 * sqrt(empty * full) / twice_p;
  const double *u = &gamma.at(2 * slot, 0), *v = &gamma.at(2 * slot + 1, 0);
  FOR_COLUMNS(k, gamma.columns()) {
    for (int row = 0; k / 2 != slot && row < gamma.size; row++) {
      if (row / 2 != slot && row != k) gamma.at(row, k) += factor * (v[row] * u[k] - u[row] * v[k]);
    }
  }
  __syncthreads();
  FOR_COLUMNS(k, gamma.columns()) {
    if (k == 2 * slot) gamma.set(k, k + 1, (empty * (1 + z) - full * (1 - z)) / twice_p);
    if (k / 2 == slot) continue;
    gamma.set(2 * slot, k, scale * u[k]);
    gamma.set(2 * slot + 1, k, scale * v[k]);
  }
  __syncthreads();
}

// Returns the probability of a result that is selected, and 1 for one that is drawn.
__device__ inline double measure(SkewWindow gamma, const Step& step, const double* chances, const Draws& draws, unsigned char* bits) {
  __syncthreads();
  const double z = gamma.at(2 * step.first, 2 * step.first + 1);
  const double zero = ((1 - chances[0]) * (1 + z) + (1 - chances[1]) * (1 - z)) / 2;
  const bool drawn = step.code == MEASURE, one = gamma.acts && (drawn ? draws_one(zero, draws(step.second)) : bits[step.second]);
  if (gamma.acts && drawn && threadIdx.x == 0) bits[step.second] = one;
  const double p = drawn || !gamma.acts ? 1 : one ? (chances[0] * (1 + z) + chances[1] * (1 - z)) / 2 : zero;
  gamma.acts = gamma.acts && p >= NEGLIGIBLE;
  condition(gamma, step.first, one ? chances[0] : 1 - chances[0], one ? chances[1] : 1 - chances[1], z);
  __syncthreads();
  return p < NEGLIGIBLE ? 0 : fmin(p, 1.0);
}

__device__ inline void negate(const SkewWindow& gamma, int majorana) {
  FOR_COLUMNS(k, gamma.columns()) gamma.set(majorana, k, -gamma.at(majorana, k));
  __syncthreads();
}

// All teams run the one item: from an empty window, unless one is given. Those past the last shot sit out.
extern "C" __global__ void run_shots(WINDOW_PARAMETERS, int shots, double* given, const int* reads, double* scratch, int most_turned,
                                     const double* uniforms, Index seed, int bit_count, unsigned char* shot_bits, int kept_count,
                                     unsigned char* kept, int result_size, double* results, double* log_weights) {
  const Index shot = (Index)blockIdx.x * blockDim.y + threadIdx.y;
  const bool is_shot = shot < shots;
  const Item item = THIS_ITEM(0);
  SkewWindow gamma(given ? given : window_memory(spill, SkewWindow::doubles(width)), width);
  const Draws draws = {uniforms, seed, shot * bit_count};
  unsigned char* bits = shot_bits + shot * bit_count;
  FOR_COLUMNS(bit, is_shot ? bit_count : 0) bits[bit] = 0;
  if (!given) gamma.zero();
  __syncthreads();
  double log_weight = 0;
  bool next_acts = is_shot;
  for (int i = 0; i < size; i++) {
    const Step step = item.steps[i];
    const double* rotation = rotation_of(item, i, size, 1);
    const double* constants = item.constants + step.argument;
    gamma.acts = next_acts;
    next_acts = is_shot;
    const bool keeps_bits = gamma.acts && threadIdx.x == 0;
    if (step.code >= GATE) {
      gamma.rotate(step.first, step.second, rotation);
    } else if (step.code == IF) {
      __syncthreads();
      next_acts = gamma.acts ? bits[step.first] : is_shot;
    } else if (step.code == XOR) {
      if (keeps_bits) bits[step.argument] = bits[step.first] ^ bits[step.second];
    } else if (step.code == CHANCE) {
      if (keeps_bits) bits[step.second] = draws(step.first) >= constants[0] && draws(step.first) < constants[1];
    } else if (step.code == FLIP) {
      if (step.second & 1) negate(gamma, 2 * step.first);
      if (step.second & 2) negate(gamma, 2 * step.first + 1);
    } else if (step.code == MEASURE || step.code == SELECT) {
      log_weight += log(measure(gamma, step, constants, draws, bits));
    } else if (step.code == ENTER) {
      gamma.enter(step.first, item.bits[step.argument]);
    } else if (step.code == DROP) {
      gamma.clear(step.first);
    } else if (step.code == TURN) {
      turn(gamma, reads + step.first, step.second, constants, scratch + shot * most_turned * gamma.size);
    } else {
      const int* listed = reads + step.first;
      if (step.code == READ) gamma.read(listed, step.second, results + shot * result_size + step.argument);
      if (step.code == WRITE) gamma.write(listed, step.second, constants);
      __syncthreads();
    }
  }
  __syncthreads();
  FOR_COLUMNS(bit, is_shot ? kept_count : 0) kept[shot * kept_count + bit] = bits[bit];
  if (is_shot && threadIdx.x == 0) log_weights[shot] = log_weight;
}
