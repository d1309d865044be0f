// Steps on a state vector; VectorKernel gives the layout and the formulas.
#include "common.cuh"

constexpr int ONE = 1 << 30, ENTRIES = 16;

__device__ inline int parity(int index, int mask) {
  unsigned bits = (index | ONE) & mask;
  bits ^= bits >> 16;
  bits ^= bits >> 8;
  bits ^= bits >> 4;
  return 0x6996 >> (bits & 15) & 1;
}

struct Turn {
  int flip, block, row, sign;

  __device__ Turn(const int* masks, int number)
      : flip(masks[4 * number]), block(masks[4 * number + 1]), row(masks[4 * number + 2]), sign(masks[4 * number + 3]) {}

  __device__ int place(int x) const { return 8 * parity(x, block) + 4 * parity(x, row); }

  __device__ double side(int x) const { return 1 - 2 * parity(x, sign); }

  // Adds entry x of the turned vector to re and im.
  __device__ void add(const double* entries, const double* a, int size, int x, double& re, double& im) const {
    const double* e = entries + place(x);
    const double other_re = side(x) * a[x ^ flip], other_im = side(x) * a[size + (x ^ flip)];
    re += e[0] * a[x] - e[1] * a[size + x] + e[2] * other_re - e[3] * other_im;
    im += e[0] * a[size + x] + e[1] * a[x] + e[2] * other_im + e[3] * other_re;
  }
};

// A thread for each pair of amplitudes.
extern "C" __global__ void turn_vector(const int* masks, const double* entries, int number, int size, double* a) {
  const Turn turn(masks, number);
  FOR_EACH(i, size) {
    const int x = i, y = x ^ turn.flip;
    if (y < x) continue;
    double x_re = 0, x_im = 0, y_re = 0, y_im = 0;
    turn.add(entries + ENTRIES * number, a, size, x, x_re, x_im);
    turn.add(entries + ENTRIES * number, a, size, y, y_re, y_im);
    a[x] = x_re;
    a[size + x] = x_im;
    a[y] = y_re;
    a[size + y] = y_im;
  }
}

extern "C" __global__ void add_turned(const int* masks, const double* entries, int number, int size, const double* a, double* sum) {
  const Turn turn(masks, number);
  FOR_EACH(x, size) turn.add(entries + ENTRIES * number, a, size, x, sum[x], sum[size + x]);
}

// Each team sums its share of the indices. The host adds the shares.
extern "C" __global__ void turn_overlaps(const int* masks, int number, int size, const double* bra, const double* ket, double* shares) {
  const Turn turn(masks, number);
  double sums[ENTRIES] = {};
  FOR_EACH(x, size) {
    const int y = x ^ turn.flip;
    double* own = sums + turn.place(x);
    own[0] += bra[x] * ket[x] + bra[size + x] * ket[size + x];
    own[1] += bra[x] * ket[size + x] - bra[size + x] * ket[x];
    own[2] += turn.side(x) * (bra[x] * ket[y] + bra[size + x] * ket[size + y]);
    own[3] += turn.side(x) * (bra[x] * ket[size + y] - bra[size + x] * ket[y]);
  }
  for (int k = 0; k < ENTRIES; k++) {
    const double sum = team_reduce(sums[k], shared, Sum());
    if (threadIdx.x == 0) shares[((Index)number * gridDim.x + blockIdx.x) * ENTRIES + k] = sum;
  }
}

// Copies between a plane and a vector of half the size, in either direction.
extern "C" __global__ void copy_plane(int bit, int mask, double factor, int extends, int half_size, double* vector, double* half) {
  FOR_EACH(i, 2 * (Index)half_size) {
    const int number = i % half_size, low = number & ((1 << bit) - 1), index = (number - low) << 1 | low;
    const Index at = i / half_size * 2 * half_size + (index | parity(index, mask) << bit);
    if (extends) {
      vector[at] = factor * half[i];
    } else {
      half[i] = factor * vector[at];
    }
  }
}
