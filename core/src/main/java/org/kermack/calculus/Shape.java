package org.kermack.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The axes along which a value varies, outermost first. */
public record Shape(List<Axis> axes) {
  public static final Shape SCALAR = new Shape(List.of());

  public static Shape of(Axis... axes) {
    return SCALAR.union(new Shape(List.of(axes)));
  }

  // Written out, because a record's own are linked at first use, which slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape && axes.equals(shape.axes);
  }

  @Override
  public int hashCode() {
    return axes.hashCode();
  }

  public boolean isScalar() {
    return axes.isEmpty();
  }

  public boolean has(Axis axis) {
    return axes.contains(axis);
  }

  public boolean covers(Shape other) {
    return other.isScalar() || axes.containsAll(other.axes);
  }

  public Shape union(Shape other) {
    if (covers(other)) {
      return this;
    }
    if (isScalar() && other.axes.size() == 1) {
      return other;
    }
    Set<Axis> all = new TreeSet<>(axes);
    all.addAll(other.axes);
    return new Shape(List.copyOf(all));
  }

  public Shape with(Axis axis) {
    return union(new Shape(List.of(axis)));
  }

  public Shape without(Axis axis) {
    return without(new Shape(List.of(axis)));
  }

  public Shape without(Shape other) {
    List<Axis> rest = new ArrayList<>(axes);
    rest.removeAll(other.axes);
    return new Shape(List.copyOf(rest));
  }

  /** The number of elements, when no axis is open. */
  public int size() {
    return size(Axis::length);
  }

  public int size(ToIntFunction<Axis> lengths) {
    int size = 1;
    for (Axis axis : axes) {
      size = Math.multiplyExact(size, lengths.applyAsInt(axis));
    }
    return size;
  }

  /** How far apart neighbours along an axis are stored; 0 if the value does not vary along it. */
  public int stride(Axis axis, ToIntFunction<Axis> lengths) {
    int place = axes.indexOf(axis);
    return place < 0 ? 0 : new Shape(axes.subList(place + 1, axes.size())).size(lengths);
  }

  /** For each element of a wider shape, where this one stores it; other axes are at level 0. */
  public int[] offsetsIn(Shape wider, ToIntFunction<Axis> lengths) {
    int[] offsets = {0};
    for (Axis axis : wider.axes) {
      int length = lengths.applyAsInt(axis);
      int stride = stride(axis, lengths);
      int[] longer = new int[offsets.length * length];
      for (int i = 0; i < longer.length; i++) {
        longer[i] = offsets[i / length] + i % length * stride;
      }
      offsets = longer;
    }
    return offsets;
  }
}
