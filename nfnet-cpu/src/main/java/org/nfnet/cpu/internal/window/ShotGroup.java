package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.cpu.internal.runtime.Odds;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** Takes a group of shots through a program. Each classical bit is a mask over the lanes. */
final class ShotGroup {
  /** What all groups of a batch share; the rotations are those of the gates, in order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Batch(
      WindowProgram program,
      WindowItem item,
      double[] rotations,
      Draws draws,
      TrajectoryKernel.Results results) {}

  private final Batch batch;
  private final WindowProgram program;
  private final double[] constants;
  private final ShotWindow gamma;
  private final byte[] bits;
  private final ShotWindow.Update[] updates;

  /** The sign changes that each Majorana is owed; two in a row cost nothing. */
  private final int[] flips;

  private final int firstShot;
  private final int shots;

  /** The shots from this one on. Spare lanes repeat the last shot. */
  ShotGroup(Batch batch, ShotWindow gamma, int firstShot) {
    this.firstShot = firstShot;
    shots = Math.min(gamma.lanes(), batch.draws().shots() - firstShot);
    this.batch = batch;
    this.gamma = gamma;
    program = batch.program();
    constants = batch.item().constants();
    bits = new byte[batch.draws().bits()];
    updates = new ShotWindow.Update[gamma.lanes()];
    flips = new int[2 * program.width()];
  }

  void run() {
    int all = (1 << gamma.lanes()) - 1;
    int mask = all;
    for (int step = 0, gate = 0; step < program.size(); step++) {
      Steps.checkInterrupt(step);
      int code = program.code(step);
      if (mask != 0 && code >= WindowProgram.GATE) {
        settle(program.first(step));
        settle(program.second(step));
        gamma.rotate(
            program.first(step), program.second(step), batch.rotations(), So4.SIZE * gate, mask);
      } else if (mask != 0 && code != WindowProgram.IF) {
        act(step, mask);
      }
      gate += code >= WindowProgram.GATE ? 1 : 0;
      mask = code == WindowProgram.IF ? bits[program.first(step)] & all : all;
    }
    IntStream.range(0, program.width()).forEach(this::settle);
    byte[] kept = batch.results().bits();
    int count = kept.length / batch.draws().shots();
    for (int lane = 0; lane < shots; lane++) {
      for (int bit = 0; bit < count; bit++) {
        kept[(firstShot + lane) * count + bit] = (byte) (bits[bit] >> lane & 1);
      }
    }
  }

  private void act(int step, int mask) {
    int first = program.first(step);
    int second = program.second(step);
    int argument = program.argument(step);
    switch (program.code(step)) {
      case WindowProgram.XOR -> bits[argument] = (byte) (mask & (bits[first] ^ bits[second]));
      case WindowProgram.CHANCE -> bits[second] = (byte) (mask & chance(first, argument));
      case WindowProgram.FLIP -> {
        flips[2 * first] ^= (second & 1) * mask;
        flips[2 * first + 1] ^= (second >> 1) * mask;
      }
      case WindowProgram.ENTER ->
          gamma.set(2 * first, 2 * first + 1, 1 - 2 * batch.item().bits()[argument]);
      case WindowProgram.DROP -> {
        Arrays.fill(flips, 2 * first, 2 * first + 2, 0);
        gamma.clear(first);
      }
      case WindowProgram.MEASURE, WindowProgram.SELECT -> measure(step, mask);
      default -> onBlock(step, mask);
    }
  }

  private void onBlock(int step, int mask) {
    int[] listed = Steps.listed(program, step);
    Arrays.stream(listed).forEach(majorana -> settle(majorana / 2));
    switch (program.code(step)) {
      case WindowProgram.TURN -> gamma.turn(listed, constants, program.argument(step), mask);
      case WindowProgram.WRITE ->
          Steps.forEachEntry(
              program, step, (at, row, column) -> gamma.set(row, column, constants[at]));
      default ->
          Steps.forEachEntry(
              program,
              step,
              (at, row, column) -> {
                for (int lane = 0; lane < shots; lane++) {
                  batch.results().numbers()[(firstShot + lane) * program.resultSize() + at] =
                      gamma.get(lane, row, column);
                }
              });
    }
  }

  private void settle(int slot) {
    for (int majorana = 2 * slot; majorana < 2 * slot + 2; majorana++) {
      if (flips[majorana] != 0) {
        gamma.negate(majorana, flips[majorana]);
        flips[majorana] = 0;
      }
    }
  }

  private double uniform(int lane, int bit) {
    return batch.draws().uniform(firstShot + Math.min(lane, shots - 1), bit);
  }

  private int chance(int bit, int range) {
    int mask = 0;
    for (int lane = 0; lane < updates.length; lane++) {
      double uniform = uniform(lane, bit);
      mask |= (uniform >= constants[range] && uniform < constants[range + 1] ? 1 : 0) << lane;
    }
    return mask;
  }

  private void measure(int step, int mask) {
    int slot = program.first(step);
    int bit = program.second(step);
    boolean drawn = program.code(step) == WindowProgram.MEASURE;
    double ifEmpty = constants[program.argument(step)];
    double ifFull = constants[program.argument(step) + 1];
    settle(slot);
    for (int lane = 0; lane < updates.length; lane++) {
      double z = gamma.get(lane, 2 * slot, 2 * slot + 1);
      updates[lane] = ShotWindow.Update.none(z);
      if ((mask >> lane & 1) == 1) {
        double zero = ((1 - ifEmpty) * (1 + z) + (1 - ifFull) * (1 - z)) / 2;
        if (drawn && uniform(lane, bit) >= Odds.threshold(zero)) {
          bits[bit] |= (byte) (1 << lane);
        }
        boolean one = (bits[bit] >> lane & 1) == 1;
        double p = one ? (ifEmpty * (1 + z) + ifFull * (1 - z)) / 2 : zero;
        boolean possible = drawn || p >= ConditioningKernel.NEGLIGIBLE;
        if (possible) {
          updates[lane] =
              ShotWindow.Update.of(one ? ifEmpty : 1 - ifEmpty, one ? ifFull : 1 - ifFull, z);
        }
        if (!drawn && lane < shots) {
          batch.results().logWeights()[firstShot + lane] += Math.log(possible ? Math.min(1, p) : 0);
        }
      }
    }
    gamma.condition(slot, updates);
  }
}
