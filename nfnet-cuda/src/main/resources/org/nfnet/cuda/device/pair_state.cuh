// The state c exp(sum Z_jk b_j b_k)|r> of one item's window. All threads decide from the same
// numbers, so they take the same branches; only the first keeps the sign of c.
#pragma once
#include "unitary.cuh"

// After a step, at most this many pivots; what is still large waits for the next step.
constexpr int MOST_PIVOTS = 3;

// What the way back needs of a gate or a pivot. On the tape, u and v follow it.
struct Record {
  static constexpr int PIVOT = -1, CLEAR = -2;
  int step, i, j, parity, before, after;
  Scaled z;

  __device__ static Index doubles(int width) { return 6 + 2 * SCALED * (Index)width; }
  __device__ Scaled* rows() { return (Scaled*)(this + 1); }
};

struct SkewScaled {
  Scaled* a;
  int width;

  __device__ Scaled& at(int row, int column) const { return a[(Index)row * width + column]; }

  __device__ void set(int row, int column, Scaled value) const {
    at(row, column) = value;
    at(column, row) = -value;
  }

  __device__ void clear(int slot) const {
    FOR_COLUMNS(k, width) set(slot, k, scaled(0));
    __syncthreads();
  }
};

struct PairState {
  SkewScaled z;
  Scaled *u, *v;
  double *bits, *bounds;
  int width;
  Scaled c;
  double* tape;

  __device__ static Index doubles(int width) { return (Index)width * (SCALED * (width + 2) + 2); }

  __device__ PairState(double* memory, int slots)
      : z{(Scaled*)memory, slots}, u(z.a + (Index)slots * slots), v(u + slots), bits((double*)(v + slots)), bounds(bits + slots), width(slots), c(scaled(1)), tape(nullptr) {
    FOR_COLUMNS(k, width) {
      for (int row = 0; row < width; row++) z.at(row, k) = scaled(0);
      u[k] = v[k] = scaled(0);
      bits[k] = bounds[k] = 0;
    }
    __syncthreads();
  }

  // Takes the steps from one number up to another.
  __device__ void run(const Item& item, int from, int to) {
    for (int i = from; i < to && !c.is_zero(); i++) {
      const Step step = item.steps[i];
      if ((i - from) % STEPS_AHEAD == 0) {
        FOR_COLUMNS(k, STEPS_AHEAD) {
          if (i + k < to && item.steps[i + k].code >= GATE) write_unitary(item, i + k, shared + 8 * k);
        }
        __syncthreads();
      }
      if (step.code == ENTER) {
        set_bit(step.first, item.bits[step.argument], item.bits[step.argument], step.first + 1, width);
        continue;
      }
      if (step.code == PROJECT) {
        project(step.first, item.bits[step.argument]);
      } else {
        apply(i, step.first, step.second, shared + 8 * ((i - from) % STEPS_AHEAD));
      }
      balance();
    }
  }

  // Of the two references, the one with the larger amplitude is taken.
  __device__ void apply(int step, int i, int j, const double* q) {
    const PairGate g = {q, bits[i] != bits[j], (int)bits[i], (int)bits[i]};
    turn(step, q, i, j, is_larger(g(3, 0) + g(3, 3) * z.at(i, j), g(0, 0) + g(0, 3) * z.at(i, j)));
  }

  __device__ void project(int slot, int bit) {
    if (bits[slot] != bit) {
      const int partner = largest(slot);
      if (z.at(slot, partner).is_zero()) {
        c = scaled(0);
        return;
      }
      turn(Record::PIVOT, nullptr, slot, partner, 1);
    }
    __syncthreads();
    record({Record::CLEAR, slot});
    z.clear(slot);
    FOR_COLUMNS(k, width) bounds[k] = bound(k);
    set_bit(slot, 0, bit, 0, slot);
  }

  __device__ void balance() {
    for (int pivots = 0; pivots < MOST_PIVOTS && !c.is_zero(); pivots++) {
      int row = 0;
      for (int k = 1; k < width; k++) row = bounds[k] > bounds[row] ? k : row;
      if (bounds[row] <= 4) return;
      turn(Record::PIVOT, nullptr, row, largest(row), 1);
    }
  }

  __device__ int largest(int row) const {
    int best = 0;
    for (int k = 1; k < width; k++) best = is_larger(z.at(row, k), z.at(row, best)) ? k : best;
    return best;
  }

  // The largest |z|^2 in a column, as far as it matters for pivots.
  __device__ double bound(int k) const {
    double most = 0;
    for (int row = 0; row < width; row++) {
      const Scaled entry = z.at(row, k);
      most = fmax(most, entry.level == 0 ? squares(entry) : entry.level > 0 ? 1e300 : 0);
    }
    return most;
  }

  // Sets a slot's bit, while a mode with another bit moves past some slots.
  __device__ void set_bit(int slot, int bit, int moving, int from, int to) {
    __syncthreads();
    if (threadIdx.x == 0) {
      bits[slot] = bit;
      if (moving) pass_ones(from, to);
    }
    __syncthreads();
  }

  __device__ void pass_ones(int from, int to) {
    for (int slot = from; slot < to; slot++) c = bits[slot] == 1 ? -c : c;
  }

  __device__ void record(const Record& head) {
    if (!tape) return;
    Record* entry = (Record*)tape;
    if (threadIdx.x == 0) *entry = head;
    FOR_COLUMNS(k, width) {
      entry->rows()[k] = u[k];
      entry->rows()[width + k] = v[k];
    }
    tape += Record::doubles(width);
  }

  __device__ void turn(int step, const double* q, int i, int j, int flip) {
    const PairGate g = {q, bits[i] != bits[j], (int)bits[i], (int)bits[i] ^ flip};
    const Scaled entry = z.at(i, j);
    FOR_COLUMNS(k, width) {
      u[k] = k == i || k == j ? scaled(0) : z.at(i, k);
      v[k] = k == i || k == j ? scaled(0) : z.at(j, k);
    }
    __syncthreads();
    record({step, i, j, g.parity, g.before, g.after, entry});
    const Scaled factor = g(0, 0) + g(0, 3) * entry, h = inverse(factor), kappa = g(0, 3) * h;
    c = c * factor;
    FOR_COLUMNS(k, width) {
      if (k == i || k == j) continue;
      const Scaled of_v = kappa * u[k], of_u = kappa * v[k];
      for (int row = 0; row < width && !(of_u.is_zero() && of_v.is_zero()); row++) {
        if (row != k && row != i && row != j) z.at(row, k) = z.at(row, k) + (v[row] * of_v - u[row] * of_u);
      }
      z.set(i, k, (g(2, 2) * u[k] + g(2, 1) * v[k]) * h);
      z.set(j, k, (g(1, 2) * u[k] + g(1, 1) * v[k]) * h);
    }
    if (threadIdx.x == 0) {
      z.set(i, j, (g(3, 0) + g(3, 3) * entry) * h);
      if (flip) {
        pass_ones((i < j ? i : j) + 1, i < j ? j : i);
        c = i > j && g.parity == 0 ? -c : c;
        bits[i] = 1 - bits[i];
        bits[j] = 1 - bits[j];
      }
    }
    __syncthreads();
    FOR_COLUMNS(k, width) bounds[k] = bound(k);
    __syncthreads();
  }
};
