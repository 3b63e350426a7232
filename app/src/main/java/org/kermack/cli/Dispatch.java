package org.kermack.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kermack.Tasks;
import org.kermack.stage.Codec;
import org.kermack.stage.Stage;
import org.kermack.stage.Workers;

/**
 * Runs a command's stages. It takes what results it can from the checkpoint, and gets the rest from
 * the cluster or from threads.
 */
final class Dispatch implements Workers {
  private final List<String> arguments;
  private final Run run;
  private final @Nullable Checkpoint checkpoint;
  private final @Nullable Cluster cluster;
  private final Set<String> names = new HashSet<>();
  private Map<String, List<byte[]>> feeds = Map.of();

  Dispatch(
      List<String> arguments, Run run, @Nullable Checkpoint checkpoint, @Nullable Cluster cluster) {
    this.arguments = arguments;
    this.run = run;
    this.checkpoint = checkpoint;
    this.cluster = cluster;
  }

  @Override
  public <T> void run(Stage<T> stage, Consumer<T> sink) {
    if (checkpoint == null && cluster == null) {
      Workers.threads(run.threads()).run(stage, sink);
      return;
    }
    if (!names.add(stage.name())) {
      throw new IllegalStateException("Two stages are named " + stage.name());
    }
    Codec<T> codec = new Codec<>(stage.type());
    List<byte[]> feed = new ArrayList<>();
    Consumer<byte[]> deliver =
        bytes -> {
          if (cluster != null && stage.feedsNext()) {
            feed.add(bytes);
          }
          sink.accept(codec.decode(bytes));
        };
    run.setSteady(false);
    int first = checkpoint == null ? 0 : checkpoint.replay(stage, deliver);
    run.setSteady(true);
    Consumer<byte[]> keep = checkpoint == null ? bytes -> {} : checkpoint::add;
    if (cluster == null) {
      Tasks.stream(
          first,
          stage.tasks(),
          index -> {
            T result = stage.task().apply(index);
            return Map.entry(result, codec.encode(result));
          },
          run.threads(),
          both -> {
            keep.accept(both.getValue());
            sink.accept(both.getKey());
          });
    } else if (first < stage.tasks()) {
      Job job = new Job(arguments, run.inputs().sources(), feeds, stage);
      AtomicBoolean starting = new AtomicBoolean(true);
      cluster.run(
          job,
          first,
          bytes -> {
            run.setSteady(!starting.getAndSet(false)); // The first has waited for the executors.
            keep.accept(bytes);
            deliver.accept(bytes);
          });
    }
    run.setSteady(true);
    feeds = Map.of(stage.name(), feed);
    if (checkpoint != null) {
      checkpoint.endStage();
    }
  }
}
