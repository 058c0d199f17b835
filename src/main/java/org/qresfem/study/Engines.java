package org.qresfem.study;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.qresfem.BadInputException;
import org.qresfem.engine.Engine;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.support.UserText;

/** Finds inference engines. */
final class Engines {
  private Engines() {}

  /** A new instance of the engine with this name. */
  static Engine named(String name) {
    // Looking for engines opens every jar.
    if (name.equalsIgnoreCase(EmbeddedEngine.NAME)) {
      return new EmbeddedEngine();
    }
    List<String> known = new ArrayList<>();
    for (Engine engine : ServiceLoader.load(Engine.class)) {
      if (engine.name().equalsIgnoreCase(name)) {
        return engine;
      }
      known.add(engine.name());
    }
    throw new BadInputException(
        "There is no engine "
            + UserText.quote(name)
            + ". Choose from "
            + String.join(", ", known)
            + ".");
  }
}
