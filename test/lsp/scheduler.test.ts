import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { IDLE_AFTER_MS, Scheduler, whileWanted } from "../../server/src/lsp/scheduler.ts";

let log;
let clock;

beforeEach(() => {
  log = [];
  clock = 0;
  vi.spyOn(process, "uptime").mockImplementation(() => clock / 1000);
});
afterEach(() => vi.restoreAllMocks());

/** Each step fills a slice. */
function* job(name, steps, onStep = () => {}) {
  for (let step = 1; step <= steps; step++) {
    log.push(`${name}${step}`);
    clock += 1;
    onStep(step);
    yield;
  }
  return name;
}

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
}

test("urgent work goes first, and equal work in order", async () => {
  const scheduler = new Scheduler(() => false);
  const jobs = [
    ["idle", "i"],
    ["open", "a"],
    ["open", "b"],
    ["request", "r"],
  ];
  const results = await Promise.all(jobs.map(([priority, name]) => scheduler.run(priority, job(name, 2))));
  expect(log.join(" ")).toBe("r1 r2 a1 a2 b1 b2 i1 i2");
  expect(results).toEqual(["i", "a", "b", "r"]);
});

test("a request waits for one step of background work", async () => {
  const scheduler = new Scheduler(() => false);
  const interrupt = (step) => step === 2 && scheduler.run("request", job("r", 1));
  await scheduler.run("idle", job("i", 3, interrupt));
  expect(log.join(" ")).toBe("i1 i2 r1 i3");
});

test("nothing runs while a message waits", async () => {
  let isWaiting = true;
  const done = new Scheduler(() => isWaiting).run("request", job("r", 1));
  await turns(5);
  expect(log).toEqual([]);
  isWaiting = false;
  expect(await done).toBe("r");
});

test("only idle work waits for a pause, and time spent on an answer is no pause", async () => {
  const scheduler = new Scheduler(() => false);
  scheduler.postponeIdleWork();
  const idle = scheduler.run("idle", job("i", 1));
  await scheduler.run(
    "open",
    job("o", 1, () => (clock += 10 * IDLE_AFTER_MS)),
  );
  await turns(5);
  expect(log).toEqual(["o1"]);
  clock += IDLE_AFTER_MS;
  expect(await idle).toBe("i");
});

test("a job that throws fails alone", async () => {
  const scheduler = new Scheduler(() => false);
  const broken = scheduler.run(
    "request",
    job("a", 1, () => JSON.parse("{")),
  );
  const next = scheduler.run("request", job("b", 1));
  await expect(broken).rejects.toThrow(SyntaxError);
  expect(await next).toBe("b");
});

test("work that is no longer wanted takes no further step", async () => {
  const steps = whileWanted(job("a", 5), () => log.length < 2);
  expect(await new Scheduler(() => false).run("request", steps)).toBe(false);
  expect(log).toEqual(["a1", "a2"]);
});
