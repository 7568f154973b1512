/** Work that can be put down at each `yield`. */
export type Steps<T = void> = Generator<void, T>;

/** Most urgent first: a request that awaits its answer, the files that the user has open, and all the rest. */
const PRIORITIES = ["request", "open", "idle"] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Steps shorter than this share a turn of the event loop, which would otherwise cost more than they do. */
const SLICE_MS = 0.5;

/**
 * The pause in typing after which the server counts as idle. A step cannot be interrupted, so starting one
 * between two quick keystrokes would delay the second. No answer to an edit waits for this.
 */
export const IDLE_AFTER_MS = 100;

/** In milliseconds. The first use of `performance` would load a dozen of Node's modules. */
const now = (): number => process.uptime() * 1000;

/** Takes one step of a job, and tells whether that was the last. */
type Job = () => boolean;

/** Runs jobs in slices, most urgent first, and only while no message of the client waits. */
export class Scheduler {
  private readonly queues: Record<Priority, Job[]> = { request: [], open: [], idle: [] };
  private isAwake = false;
  private alarm: NodeJS.Timeout | undefined;
  private idleAt = 0;

  constructor(private readonly isMessageWaiting: () => boolean) {}

  run<T>(priority: Priority, steps: Steps<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queues[priority].push(() => {
        try {
          const step = steps.next();
          if (step.done) resolve(step.value);
          return step.done === true;
        } catch (error) {
          reject(error);
          return true;
        }
      });
      this.wake();
    });
  }

  /** The user has just done something, and is likely to do more. */
  postponeIdleWork(): void {
    this.idleAt = now() + IDLE_AFTER_MS;
  }

  /** Settles when the messages and the urgent work that came before it are done. */
  async drained(): Promise<void> {
    await this.run("open", noSteps());
  }

  private wake(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    setImmediate(() => {
      this.isAwake = false;
      if (this.isMessageWaiting()) this.wake();
      else this.runSlice();
    });
  }

  private runSlice(): void {
    const priority = PRIORITIES.find((candidate) => this.queues[candidate].length > 0);
    const job = priority && this.queues[priority][0];
    if (!job) return;
    const start = now();
    if (priority === "idle" && start < this.idleAt) return this.sleep(this.idleAt - start);

    // A finished job ends the slice, so that its answer goes out before anything else runs.
    let isDone = job();
    while (!isDone && now() - start < SLICE_MS) isDone = job();
    if (isDone) this.queues[priority].shift();
    // Time spent waiting for an answer is not a pause in typing.
    if (priority !== "idle") this.idleAt += now() - start;
    this.wake();
  }

  private sleep(milliseconds: number): void {
    this.alarm ??= setTimeout(() => {
      this.alarm = undefined;
      this.wake();
    }, milliseconds);
  }
}

/** Takes the steps for as long as they are wanted, and tells whether they still are at the end. */
export function* whileWanted(steps: Generator<void>, isWanted: () => boolean): Steps<boolean> {
  while (isWanted()) {
    if (steps.next().done) return true;
    yield;
  }
  steps.return(undefined);
  return false;
}

function* noSteps(): Steps {}
