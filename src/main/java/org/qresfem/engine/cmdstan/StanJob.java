package org.qresfem.engine.cmdstan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that decides the draws of one fit.
 *
 * @param label names the fit; it may hold a user's text
 * @param data the data, as JSON
 * @param inits each chain's initial values, as JSON
 */
record StanJob(String label, StanProgram program, String data, List<String> inits, Nuts nuts) {
  private static final String DATA = "data.json";

  int chains() {
    return inits.size();
  }

  /** The files that a run needs, by name. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(program.identifier() + ".stan", program.source());
    files.put(DATA, data);
    for (int chain = 1; chain <= chains(); chain++) {
      files.put(initFile(chain), inits.get(chain - 1));
    }
    return files;
  }

  /** The arguments of a chain, counted from 1, that runs in the folder of the files. */
  List<String> arguments(int chain) {
    return nuts.arguments(chain, DATA, initFile(chain), outputFile(chain));
  }

  static String outputFile(int chain) {
    return "chain-" + chain + ".csv";
  }

  private static String initFile(int chain) {
    return "init-" + chain + ".json";
  }

  /** Differs between any two runs whose draws could differ. */
  String digest(String executable) {
    List<String> parts = new ArrayList<>(files().values());
    parts.addAll(arguments(1));
    parts.add(executable);
    return Digest.of(parts);
  }
}
