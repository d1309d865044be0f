package org.nfnet.cpu.internal.window;

/** Γ of a group of shots that take the same steps. A mask has one bit for each shot's lane. */
interface ShotWindow {
  int lanes();

  double get(int lane, int row, int column);

  /** Sets an entry of every lane, in rows that no measurement has touched since they were clear. */
  void set(int row, int column, double value);

  void clear(int slot);

  /** Changes the sign of one row and its column. */
  void negate(int majorana, int mask);

  /** Γ ← R Γ Rᵀ, for the rotation of two slots at {@code r[at]}. */
  void rotate(int first, int second, double[] r, int at, int mask);

  /** The same for a rotation of any Majoranas. */
  void turn(int[] majoranas, double[] r, int at, int mask);

  /** Applies a measurement's result to each lane. */
  void condition(int slot, Update[] updates);

  /**
   * The rest of Γ gains factor · (v uᵀ - u vᵀ), the slot's rows are scaled, and its own entry is
   * set.
   */
  record Update(double factor, double scale, double own) {
    /** For an operator whose diagonal has these squares, on a mode with ⟨Z⟩ = z. */
    static Update of(double empty, double full, double z) {
      double twiceP = empty * (1 + z) + full * (1 - z);
      return new Update(
          (empty - full) / twiceP,
          2 * Math.sqrt(empty * full) / twiceP,
          (empty * (1 + z) - full * (1 - z)) / twiceP);
    }

    static Update none(double z) {
      return new Update(0, 1, z);
    }
  }
}
