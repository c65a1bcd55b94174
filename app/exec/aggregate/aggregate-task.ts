import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import type { Chunk } from "../../columns/table";
import type { Steps, Task } from "../../threads/task";
import { type Pipeline, runPipeline } from "../pipeline/pipeline";
import { Grouper, type GroupingSpec, type PartialGroups } from "./grouper";
import { ownShare, type Partitioning } from "./partitioning";

export interface AggregateRegions {
  readonly workRegion: Region;
  readonly resultRegion: Region;
}

interface AggregateWork extends AggregateRegions {
  readonly pipeline: Pipeline;
  readonly spec: GroupingSpec;
  readonly partitioning?: Partitioning;
}

/** A thread that has all the rows of its groups finishes them. Any other leaves them to be merged. */
export const aggregateTask: Task<AggregateWork, Chunk | PartialGroups> = {
  name: "aggregate",
  *run(
    { pipeline, spec, partitioning, workRegion, resultRegion }: AggregateWork,
    heap: Heap,
  ): Steps<Chunk | PartialGroups> {
    const grouper = new Grouper(spec, new Arena(heap, workRegion));
    const scratch = new Arena(heap, workRegion);
    const alone = pipeline.threads === 1;
    yield* runPipeline(pipeline, heap, (input) => {
      const batch = partitioning && !alone ? ownShare(input, partitioning, pipeline, scratch) : input;
      if (batch.rowCount > 0) grouper.add(batch);
      return false;
    });
    return yield* partitioning || alone ? grouper.finish(new Arena(heap, resultRegion)) : grouper.partial();
  },
};
