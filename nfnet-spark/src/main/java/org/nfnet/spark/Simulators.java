package org.nfnet.spark;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.nfnet.Simulator;
import org.nfnet.check.internal.Checks;

/**
 * An executor's simulators: one for each GPU that Spark hands out, and one for each number of
 * cores. They last as long as it does.
 */
final class Simulators {
  private static final Map<String, Simulator> OPEN = new ConcurrentHashMap<>();

  private Simulators() {}

  @SuppressWarnings("deprecation") // Earlier releases of Spark have no other count of cores.
  static Simulator ofTask() {
    TaskContext task = TaskContext.get();
    ResourceInformation gpus = task.resourcesJMap().get("gpu");
    String device = gpus == null || gpus.addresses().length == 0 ? "" : gpus.addresses()[0];
    if (!device.matches("\\d{0,9}")) {
      throw new IllegalArgumentException(
          "Spark names the GPU "
              + Checks.quote(device)
              + ". Let its discovery script list device numbers.");
    }
    return OPEN.computeIfAbsent(
        device.isEmpty() ? "cores " + task.cpus() : device,
        key ->
            (device.isEmpty()
                    ? Simulator.builder().backend("cpu")
                    : Simulator.builder().backend("cuda").device(Integer.parseInt(device)))
                .threads(task.cpus())
                .open());
  }
}
