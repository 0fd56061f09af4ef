package org.skerry.spark;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.spark.internal.Logging$;

/**
 * Silences Spark and Hadoop, unless the user has configured logging. Faults still arrive as
 * exceptions.
 */
final class QuietLogs {
  /** It alone tells that a cluster grants no resources, or has lost an executor. */
  private static final String SCHEDULER = "org.apache.spark.scheduler.TaskSchedulerImpl";

  private QuietLogs() {}

  static void install() {
    if (System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null) {
      return;
    }
    // Under spark-submit, Spark has marked the log as its own, and would put its defaults back.
    Logging$.MODULE$.uninitialize();
    ConfigurationBuilder<BuiltConfiguration> builder =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    builder.add(
        builder
            .newAppender("errors", "Console")
            .addAttribute("target", ConsoleAppender.Target.SYSTEM_ERR)
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", "spark: %m%n")
                    .addAttribute("alwaysWriteExceptions", false)));
    builder.add(builder.newRootLogger(Level.OFF).add(builder.newAppenderRef("errors")));
    builder.add(builder.newLogger(SCHEDULER, Level.WARN));
    Configurator.reconfigure(builder.setShutdownHook("disable").build());
  }
}
