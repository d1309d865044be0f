package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Trajectories;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Observable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet expect}. */
@Command(
    description = "Prints the expectation values of sums of Pauli strings.",
    sortOptions = false)
public final class ExpectCommand extends MeanCommand {
  @Mixin private ObservableOptions options = new ObservableOptions();
  @Mixin private GradientOptions gradient = new GradientOptions();

  @Option(
      names = "--perturb",
      description =
          "Approximate: take the interactions to second order, with an estimate of the error.")
  private boolean perturbs;

  @Override
  Job prepare(Subject subject) throws IOException {
    List<Observable> observables = options.read(subject.circuit().qubits());
    if (observables.isEmpty()) {
      throw new IllegalArgumentException(
          "An observable is needed. Give --observable TEXT, --observable-file FILE or --profile"
              + " Z.");
    }
    if (perturbs) {
      if (gradient.isWanted() || isSeries || steps() > 0) {
        throw new IllegalArgumentException(
            "--perturb has no gradient, series or shots. Leave out one of the options.");
      }
      return (simulator, progress) ->
          new PerturbedMeans(
              options.names(observables),
              observables,
              subject.state(simulator).perturb(observables),
              output.messages());
    }
    if (gradient.isWanted()) {
      return withGradient(subject, observables);
    }
    return job(
        subject,
        "value",
        options.names(observables),
        new Question() {

          @Override
          public List<Estimate> atEnd(Trajectories trajectories, Shots shots) {
            return trajectories.expectations(observables, shots);
          }

          @Override
          public List<List<Estimate>> atTicks(Trajectories trajectories, Shots shots) {
            return trajectories.expectationSeries(observables, shots);
          }
        });
  }

  private Job withGradient(Subject subject, List<Observable> observables) {
    Variables variables = gradient.variables(subject, file, output.messages());
    if (observables.size() > 1 || isSeries) {
      throw new IllegalArgumentException(
          "A gradient belongs to one value. Give one observable, and no --series.");
    }
    return (simulator, progress) -> {
      Variables.Gradient<Double> result = variables.expectation(simulator, observables.get(0));
      return new Result() {
        @Override
        public void writeJson(JsonGenerator json) throws IOException {
          json.writeNumberField("value", result.value());
          Report.writeNumbers(json, "gradient", result.slopes());
          variables.writeNames(json);
        }

        @Override
        public void writeText(PrintWriter out) {
          out.println("value = " + Text.number(result.value()));
          Report.writeNumbers(out, "gradient", result.slopes());
        }
      };
    };
  }
}
