// Amplitudes in the pair form, and their gradients.
#include "pair_state.cuh"

extern "C" __global__ void pair_amplitudes(WINDOW_PARAMETERS, double* results) {
  PairState state(window_memory(spill, PairState::doubles(width)), width);
  state.run(THIS_ITEM(blockIdx.x), 0, size);
  if (threadIdx.x == 0) {
    results[2 * (Index)blockIdx.x] = atan2(state.c.im, state.c.re);
    results[2 * (Index)blockIdx.x + 1] = log(squares(state.c)) / 2 + 256 * log(2.0) * state.c.level;
  }
}

// Reverse mode for ln c. N is the derivative with respect to Z, as a skew matrix.
struct PairAdjoint {
  SkewScaled n;
  Scaled *after_u, *after_v, *times_u, *times_v;
  double phase_weight, log_weight;

  __device__ static Index doubles(int width) { return (Index)width * SCALED * (width + 4); }

  __device__ Scaled dot(const Scaled* x, const Scaled* y) const {
    Scaled sum = scaled(0);
    for (int k = 0; k < n.width; k++) sum = sum + x[k] * y[k];
    return sum;
  }

  __device__ void reverse(const Item& item, Record* record, double* gradient) const {
    const int i = record->i, j = record->j;
    const Scaled *u = record->rows(), *v = u + n.width;
    double* q = shared;
    double* bar = shared + 8;
    if (threadIdx.x == 0 && record->step >= 0) write_unitary(item, record->step, q);
    FOR_COLUMNS(k, n.width) {
      const bool own = k == i || k == j;
      after_u[k] = own ? scaled(0) : n.at(i, k);
      after_v[k] = own ? scaled(0) : n.at(j, k);
      times_u[k] = times_v[k] = scaled(0);
      for (int row = 0; !own && row < n.width; row++) {
        times_u[k] = times_u[k] + u[row] * n.at(row, k);
        times_v[k] = times_v[k] + v[row] * n.at(row, k);
      }
    }
    __syncthreads();
    const PairGate g = {record->step >= 0 ? q : nullptr, record->parity, record->before, record->after};
    const Scaled z = record->z, h = inverse(g(0, 0) + g(0, 3) * z), kappa = g(0, 3) * h;
    FOR_COLUMNS(k, n.width) {
      if (k == i || k == j) continue;
      n.set(i, k, kappa * times_v[k] + (g(2, 2) * after_u[k] + g(1, 2) * after_v[k]) * h);
      n.set(j, k, (g(2, 1) * after_u[k] + g(1, 1) * after_v[k]) * h - kappa * times_u[k]);
    }
    if (threadIdx.x == 0) {
      // Every output has the factor h, so its adjoint sums them all.
      const Scaled form = dot(times_u, v), bar30 = h * n.at(i, j);
      Scaled sum = scaled(1) + kappa * form;
      for (int k = 0; k < 8; k++) bar[k] = 0;
      for (int entry = 2; entry < 8; entry++) {
        const int row = entry / 2, column = entry % 2 ? row : 3 - row;
        const Scaled adjoint = row == 3 ? (column == 0 ? bar30 : bar30 * z) : h * dot(row == 1 ? after_v : after_u, column == 1 ? v : u);
        sum = sum - g(row, column) * adjoint;
        g.add_adjoint(row, column, adjoint, log_weight, -phase_weight, bar);
      }
      g.add_adjoint(0, 0, h * sum, log_weight, -phase_weight, bar);
      g.add_adjoint(0, 3, h * (sum * z - form), log_weight, -phase_weight, bar);
      n.set(i, j, h * sum * g(0, 3) + bar30 * g(3, 3));
      if (record->step >= 0 && !(item.steps[record->step].code & CONSTANT)) add_unitary_gradient(item, item.steps[record->step], bar, gradient);
    }
    __syncthreads();
  }
};

__device__ inline void copy_state(const double* from, double* to, int width) {
  __syncthreads();
  for (Index i = threadIdx.x; i < PairState::doubles(width); i += blockDim.x) to[i] = from[i];
  __syncthreads();
}

// Runs forwards with checkpoints, and then tapes and reverses one segment after another.
extern "C" __global__ void pair_gradients(WINDOW_PARAMETERS, int segment, double* checkpoints, double* tapes, const double* weights, double* gradient) {
  const Item item = THIS_ITEM(blockIdx.x);
  const int segments = (size + segment - 1) / segment;
  double* memory = window_memory(spill, PairState::doubles(width) + PairAdjoint::doubles(width));
  checkpoints += blockIdx.x * segments * PairState::doubles(width);
  double* tape = tapes + (Index)blockIdx.x * segment * (2 + MOST_PIVOTS) * Record::doubles(width);
  PairState state(memory, width);
  const SkewScaled n = {(Scaled*)(memory + PairState::doubles(width)), width};
  Scaled* rows = n.a + (Index)width * width;
  const PairAdjoint adjoint = {n, rows, rows + width, rows + 2 * width, rows + 3 * width, weights[2 * blockIdx.x], weights[2 * blockIdx.x + 1]};
  for (Index i = threadIdx.x; i < (Index)width * width; i += blockDim.x) n.a[i] = scaled(0);
  for (int pass = 0; pass < 2 * segments - 1; pass++) {
    const bool taped = pass >= segments - 1;
    const int part = taped ? 2 * segments - 2 - pass : pass;
    double* checkpoint = checkpoints + part * PairState::doubles(width);
    copy_state(pass < segments ? memory : checkpoint, pass < segments ? checkpoint : memory, width);
    state.tape = taped ? tape : nullptr;
    state.run(item, part * segment, part == segments - 1 ? size : (part + 1) * segment);
    __syncthreads();
    while (taped && state.tape != tape) {
      Record* record = (Record*)(state.tape -= Record::doubles(width));
      if (record->step == Record::CLEAR) {
        n.clear(record->i);
      } else {
        adjoint.reverse(item, record, gradient);
      }
    }
  }
}
