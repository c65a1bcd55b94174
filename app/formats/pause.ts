import type { Job } from "../threads/job";
import type { Steps } from "../threads/task";

function* nothing(): Steps<void> {}

/** Lets messages in, and throws if the job has been cancelled. For work that is not written as steps. */
export function pause(job: Job): Promise<void> {
  return job.perform(nothing());
}
