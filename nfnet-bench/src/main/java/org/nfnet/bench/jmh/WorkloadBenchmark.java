package org.nfnet.bench.jmh;

import org.nfnet.Simulator;
import org.nfnet.bench.work.Task;
import org.nfnet.bench.work.Workload;
import org.openjdk.jmh.annotations.Param;

/** The workloads. */
public class WorkloadBenchmark extends TaskBenchmark {
  @Param public Workload workload = Workload.PAPER_1000;

  @Override
  Task<?> task(Simulator on) {
    return workload.task(on);
  }
}
