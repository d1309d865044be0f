package org.nfnet.compiler.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.form.internal.Ring;

/** Orders the wires so that coupled ones are neighbours, in open chains and rings. */
final class Chain {
  /**
   * Two wires that a gate couples.
   *
   * @param isBirth whether the second is an empty mode until then. It may then stand between the
   *     wires of earlier gates, whose Z string it leaves as it is
   */
  record Link(Wire first, Wire second, boolean isBirth, Origin origin) {}

  /** The wires of a string of Z with its two ends, in order. */
  record Stretch(List<Wire> wires, Origin origin) {
    /**
     * Whether it covers just the modes between its ends. On a ring, it must keep off the bond that
     * closes it.
     */
    boolean fits(List<Ring> rings) {
      int first = wires.get(0).mode;
      int last = wires.get(wires.size() - 1).mode;
      int low = Math.min(first, last);
      int high = Math.max(first, last);
      boolean closes = rings.contains(new Ring(low, high));
      return wires.size() == 2
          ? closes || high == low + 1
          : !closes
              && high - low == wires.size() - 1
              && wires.stream().allMatch(wire -> wire.mode >= low && wire.mode <= high);
    }
  }

  /**
   * A wire that was taken out of the graph, beside a parent; on its other side stood one wire, and
   * on the parent's another.
   */
  private record Birth(
      Wire child, Wire parent, @Nullable Wire beyondChild, @Nullable Wire beyondParent) {}

  private record Part(List<Wire> wires, boolean isRing) {}

  private final Map<Wire, List<Wire>> neighbours = new HashMap<>();
  private final Deque<Birth> births = new ArrayDeque<>();
  private final List<Link> refused = new ArrayList<>();
  private final List<Ring> rings = new ArrayList<>();

  private Chain() {}

  /** Gives each wire its mode. The links come with the latest first. */
  static Chain of(List<Wire> wires, List<Link> links) {
    Chain chain = new Chain();
    // With no births any order finds the same graph, and this one leaves out the likeliest strays.
    (links.stream().anyMatch(Link::isBirth) ? links : byTrust(links)).forEach(chain::add);
    chain.births.forEach(chain::insert);
    Set<Wire> seen = new HashSet<>();
    List<Part> parts = new ArrayList<>();
    for (boolean rings : new boolean[] {false, true}) {
      for (Wire wire : wires) {
        if (!seen.contains(wire) && (rings || chain.around(wire).size() < 2)) {
          parts.add(new Part(chain.walk(wire, seen), rings));
        }
      }
    }
    // The Hadamards of the readout stand on the first modes.
    parts.sort(
        Comparator.<Part, Boolean>comparing(part -> !part.wires.stream().allMatch(Wire::readsX))
            .thenComparing(part -> !part.wires.get(0).readsX())
            .thenComparing(part -> part.wires.get(0).input));
    int mode = 0;
    for (Part part : parts) {
      for (Wire wire : part.wires) {
        wire.mode = mode++;
      }
      if (part.isRing) {
        chain.rings.add(new Ring(mode - part.wires.size(), mode - 1));
      }
    }
    if (!chain.rings.isEmpty()) {
      links.stream().filter(Link::isBirth).forEach(chain.refused::add);
    }
    return chain;
  }

  /** The links for which the chains have no place. */
  List<Link> refused() {
    return refused;
  }

  List<Ring> rings() {
    return rings;
  }

  private static List<Link> byTrust(List<Link> links) {
    Function<Link, Long> pair =
        link ->
            Math.min(link.first.input, link.second.input) * Limits.QUBITS.most()
                + Math.max(link.first.input, link.second.input);
    Map<Long, Long> uses =
        links.stream().collect(Collectors.groupingBy(pair, Collectors.counting()));
    return links.stream()
        .sorted(
            Comparator.<Link, Boolean>comparing(
                    link -> Math.abs(link.first.input - link.second.input) > 1)
                .thenComparingLong(link -> -uses.getOrDefault(pair.apply(link), 0L))
                .thenComparingInt(link -> link.origin.number()))
        .toList();
  }

  private List<Wire> around(Wire wire) {
    return neighbours.computeIfAbsent(wire, key -> new ArrayList<>(2));
  }

  private @Nullable Wire beyond(Wire wire, Wire from) {
    return around(wire).stream().filter(other -> !other.equals(from)).findFirst().orElse(null);
  }

  private void join(Wire one, @Nullable Wire other) {
    if (other != null) {
      around(one).add(other);
      around(other).add(one);
    }
  }

  private void part(Wire one, @Nullable Wire other) {
    if (other != null) {
      around(one).remove(other);
      around(other).remove(one);
    }
  }

  private void add(Link link) {
    if (!around(link.first).contains(link.second)) {
      if (around(link.first).size() == 2 || around(link.second).size() == 2) {
        refused.add(link);
        return;
      }
      join(link.first, link.second);
    }
    Birth birth =
        new Birth(
            link.second,
            link.first,
            beyond(link.second, link.first),
            beyond(link.first, link.second));
    if (link.isBirth
        && (birth.beyondChild == null || !birth.beyondChild.equals(birth.beyondParent))) {
      part(birth.child, birth.parent);
      part(birth.child, birth.beyondChild);
      join(birth.parent, birth.beyondChild);
      births.push(birth);
    }
  }

  private void insert(Birth birth) {
    Wire far =
        birth.beyondChild != null
            ? birth.beyondChild
            : beyond(birth.parent, birth.beyondParent == null ? birth.parent : birth.beyondParent);
    part(birth.parent, far);
    join(birth.child, birth.parent);
    join(birth.child, far);
  }

  private List<Wire> walk(Wire start, Set<Wire> seen) {
    List<Wire> line = new ArrayList<>();
    for (Wire wire = start;
        wire != null;
        wire =
            around(wire).stream()
                .filter(next -> !seen.contains(next))
                .min(Comparator.comparingInt(next -> next.input))
                .orElse(null)) {
      seen.add(wire);
      line.add(wire);
    }
    if (!start.readsX() && line.get(line.size() - 1).readsX()) {
      Collections.reverse(line);
    }
    return line;
  }
}
