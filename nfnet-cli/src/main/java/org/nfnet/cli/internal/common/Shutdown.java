package org.nfnet.cli.internal.common;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.nfnet.io.internal.text.WholeFile;

/**
 * What the command does when a signal ends it: it saves what it can, and then leaves no partial
 * file.
 */
public final class Shutdown {
  private static final Set<Runnable> LAST_SAVES = ConcurrentHashMap.newKeySet();

  private Shutdown() {}

  /** Only a program that owns its JVM calls this. */
  public static void install() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread("nfnet-shutdown") {
              @Override
              public void run() {
                LAST_SAVES.forEach(Runnable::run);
                WholeFile.abandonAll();
              }
            });
  }

  public static void addSave(Runnable save) {
    LAST_SAVES.add(save);
  }

  public static void removeSave(Runnable save) {
    LAST_SAVES.remove(save);
  }
}
