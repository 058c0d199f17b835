package org.qresfem.support;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Immutable maps that keep their order, as {@link Map#copyOf} does not. */
public final class Ordered {
  private Ordered() {}

  /** An immutable copy in the same order. */
  public static <K, V> Map<K, V> copyOf(Map<K, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }

  /** Maps each key to the value for its position. */
  public static <K, V> Map<K, V> byPosition(List<K> keys, IntFunction<V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), value.apply(i));
    }
    return Collections.unmodifiableMap(map);
  }
}
