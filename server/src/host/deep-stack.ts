import { errorCode } from "./system-error.ts";

/** Room for the deepest recursion that a program is allowed. Pages that it does not reach cost nothing. */
const STACK_MEGABYTES = 512;

/**
 * The main thread's stack cannot grow, so this starts the same command again on a thread with a larger one, where it
 * does the work. Gives the exit status, or nothing if memory ran out.
 */
export async function onDeepStack(work: () => number): Promise<number | undefined> {
  const { isMainThread, Worker } = await import("node:worker_threads");
  if (!isMainThread) return work();
  const [, launcher = "", ...argv] = process.argv;
  const worker = new Worker(launcher, { argv, resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
  return new Promise((resolve, reject) => {
    worker.on("exit", resolve);
    worker.on("error", (error) =>
      errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? resolve(undefined) : reject(error),
    );
  });
}
