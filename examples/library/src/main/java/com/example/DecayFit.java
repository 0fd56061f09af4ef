package com.example;

import java.util.Random;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.skerry.Optimizer;
import org.skerry.Result;
import org.skerry.problem.Variable;
import org.skerry.spark.SparkCluster;

/** Fits a decay to readings that the executors take from a Spark broadcast. */
public final class DecayFit {
  private static final double SECONDS_APART = 0.01;

  private DecayFit() {}

  public static void main(String[] args) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("decay fit"))) {
      Broadcast<double[]> readings = spark.broadcast(syntheticReadings());

      Result result =
          Optimizer.minimize(x -> squaredError(readings.value(), x[0], x[1]))
              .variables(
                  Variable.real("amplitude", 0, 10), Variable.real("rate", 1e-3, 10).logScale())
              .algorithm("jade")
              .set("population", 20)
              .set("placement", "executors")
              .islands(4)
              .evaluations(8000)
              .seed(1)
              .on(SparkCluster.of(spark))
              .run();

      System.out.println(result.variables());
    }
  }

  private static double squaredError(double[] readings, double amplitude, double rate) {
    double sum = 0;
    for (int i = 0; i < readings.length; i++) {
      double error = readings[i] - decay(amplitude, rate, i);
      sum += error * error;
    }
    return sum;
  }

  /** StrictMath gives the same bits on every executor. */
  private static double decay(double amplitude, double rate, int reading) {
    return amplitude * StrictMath.exp(-rate * SECONDS_APART * reading);
  }

  /** Stands in for your data: amplitude 2.55 and rate 0.75, with noise. */
  private static double[] syntheticReadings() {
    Random noise = new Random(1);
    double[] readings = new double[1000];
    for (int i = 0; i < readings.length; i++) {
      readings[i] = decay(2.55, 0.75, i) + 0.01 * noise.nextGaussian();
    }
    return readings;
  }
}
