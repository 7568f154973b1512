// Roundabout ways to run a statement. Each is a chance for the checker to lose track of what a call may do.
import type { Scope } from "./scope.ts";
import { block, grouped, lines } from "./text.ts";

const JOB = "fn() -> void";
const IDLE = "fn() is pure {}";

/** An expression of the type `fn() -> void` that runs `action`. */
export function thunk(scope: Scope, action: string): string {
  const effects = scope.random.chance(0.03) ? ` is ${scope.random.pick(["pure", "alloc", "panic", "io"])}` : "";
  return `fn() -> void${effects} ${block(action)}`;
}

/** The same function, after it has been somewhere else. */
function carried({ random, draft }: Scope, job: string): string {
  const item = (stem: string, text: string): string => draft.item(stem, text);
  return random.choose<string>(
    [1, () => `({ job: ${job} }).job`],
    [1, () => `[${job}][0]`],
    [1, () => `(${job}, 1).0`],
    [1, () => `(if len("a") == 1 { ${job} } else { ${IDLE} })`],
    [1, () => `(Some(${job}) or (${IDLE}))`],
    [1, () => `({ ${job} })`],
    [1, () => `${item("same", "fn $<T>(x: T) -> T is pure { x }")}(${job})`],
    [1, () => `${item("wrap", `fn $(job: ${JOB}) -> (${JOB}) is pure { fn() is pure { job() } }`)}(${job})`],
    [2, () => `(fn() -> void { ${grouped(job)}() })`],
    [1, () => `(fn() -> void is pure { ${grouped(job)}() })`],
  );
}

/** A statement that calls `job`. */
export function invoke(scope: Scope, given: string): string {
  const { random, draft } = scope;
  const job = random.chance(0.25) ? carried(scope, given) : given;
  const name = draft.fresh("job");
  const item = (stem: string, text: string): string => draft.item(stem, text);
  const run = (): string => item("run", `fn $${random.pick(RUNNERS)}`);
  const apply = (): string => item("apply", "fn $<T>(x: T, use: fn(T) -> void) is pure { use(x) }");
  const call = `${grouped(job)}()`;
  scope.lose();
  return random.choose<string>(
    [8, () => call],
    [5, () => `${run()}(${job})`],
    [1, () => `${grouped(job)} |> ${run()}`],
    [2, () => lines(`let ${random.pick(["", "", "mut "])}${name} = ${job}`, `${name}()`)],
    [0.5, () => lines(`let (${name}, _) = (${job}, 0)`, `${name}()`)],
    [0.5, () => lines(`let mut ${name}: ${JOB} = ${IDLE}`, `${name} = ${job}`, `${name}()`)],
    [0.5, () => `match ${grouped(job)} { ${name} => ${name}() }`],
    [0.5, () => `for ${name} in [${job}] { ${name}() }`],
    [1, () => block(`defer ${call}`)],
    [1, () => `let _ = ${random.pick(CALLBACKS)(call)}`],
    [1, () => `${apply()}(${job}, ${random.chance(0.5) ? run() : `fn(${name}: ${JOB}) is pure { ${name}() }`})`],
    [0.5, () => `let _ = map([${job}], ${random.chance(0.5) ? run() : `fn(${name}) => ${name}()`})`],
    [0.7, () => lines(`let ${name} = fn(own: ${JOB}) is pure { own() }`, `${name}(${job})`)],
    [0.5, () => lines(`let ${name} = fn(own: ${JOB} = ${job}) { own() }`, `${name}()`)],
    [0.5, () => lines(`let ${name} = fn(own) => own()`, `${name}(${job})`)],
    [0.5, () => lines(`let ${name} = ${run()}`, `${name}(${job})`)],
    [0.5, () => `${item("unpack", `fn $(box: { job: ${JOB} }) { box.job() }`)}({ job: ${job} })`],
    [1.5, () => throughMethod(scope, job)],
  );
}

const RUNNERS = [
  `(job: ${JOB}) is pure { job() }`,
  `(job: ${JOB}) is pure { defer job() }`,
  `(job: ${JOB}) { job() }`,
  `(job: (${JOB}) | None) is pure { if job != None { job() } }`,
  `(job: ${JOB}) is panic { let relay = fn() is pure { job() }; relay() }`,
  `(job: ${JOB}) { let copy = job; copy() }`,
  `<F extends ${JOB}>(job: F) is pure { job() }`,
  `<T>(job: fn() -> T) is pure { let _ = job() }`,
  "(job) => job()",
];

const CALLBACKS: readonly ((call: string) => string)[] = [
  (call) => `map([0], fn(_n) => ${call})`,
  (call) => `all([0], fn(n) { ${call}; n == 0 })`,
  (call) => `filter([0, "a"], fn(n) { ${call}; n is str })`,
  (call) => `reduce([0], 0, fn(sum, _n) { ${call}; sum })`,
  (call) => `sort_by([1, 0], fn(n: i64) -> i64 { ${call}; n })`,
];

function throughMethod({ random, draft }: Scope, job: string): string {
  const runner = (): string => draft.item("Runner", `struct $ {}\nfn $.go(self, job: ${JOB}) is pure { job() }`);
  const task = (): string => draft.item("Task", `struct $ { job: ${JOB} }\nfn $.go(self) { self.job() }`);
  const name = draft.fresh("agent");
  const behind = (signature: string, made: string, args: string): string =>
    lines(`let ${name}: ${draft.item("Agent", `interface $ { fn go${signature} }`)} = ${made}`, `${name}.go(${args})`);
  return random.choose<string>(
    [2, () => `${runner()} {}.go(${job})`],
    [1, () => `${runner()}.go(${runner()} {}, ${job})`],
    [2, () => behind(`(self, job: ${JOB}) is pure`, `${runner()} {}`, job)],
    [1, () => `${task()} { job: ${job} }.go()`],
    [2, () => behind("(self)", `${task()} { job: ${job} }`, "")],
  );
}
