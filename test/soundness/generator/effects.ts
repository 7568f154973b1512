import type { Draft } from "./draft.ts";
import { invoke, thunk } from "./relays.ts";
import { Scope } from "./scope.ts";
import { block } from "./text.ts";

/** A function with one effect, well hidden, so that nothing else can account for it. */
export function effectful(draft: Draft): string {
  const { random } = draft;
  const scope = new Scope(draft);
  const action = random.pick(['println("effect")', "assert(true)", "push(xs, 1)", "xs[0] = 1", "count += 1"]);
  let job = thunk(scope, action);
  if (!/xs|count/.test(action) && random.chance(0.5)) job = draft.item("act", `fn $() { ${action} }`);
  if (random.chance(0.3)) job = thunk(scope, invoke(scope, job));
  if (random.chance(0.15)) {
    // The effect has to find its way round a circle of calls.
    const other = draft.fresh("round");
    const circle = `fn $(n: i64, job: fn() -> void) { if n > 0 { ${other}(n - 1, job) } }`;
    const first = draft.item("circle", circle);
    draft.items.push(
      `fn ${other}(n: i64, job: fn() -> void) { ${first}(n, job); ${random.pick(["job()", "assert(true)"])} }`,
    );
    job = thunk(scope, `${first}(2, ${job})`);
  }
  const isPassed = random.chance(0.3);
  const effects = random.chance(0.1) ? ` is ${random.pick(["pure", "alloc", "panic"])}` : "";
  const relay = isPassed && draft.item("relay", `fn $(job: fn() -> void)${effects} ${block(invoke(scope, "job"))}`);
  const body = block(action.includes("count") && "let mut count = 0", relay ? `${relay}(${job})` : invoke(scope, job));
  return `${draft.item("effect", `fn $(xs: [i64])${effects} ${body}`)}([0])`;
}
