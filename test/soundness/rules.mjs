// Rules for losing a fact, each with the change to the checker's source that turns it off.

/** @typedef {{ rule: string, file: string, from: string, to: string }} Patch */

/** @type {Patch[]} */
export const RULES = [
  {
    rule: "An assignment ends the facts about its place",
    file: "checker/body/assignment.ts",
    from: 'c.flow.onLoss(node, { kind: "assignment", span: node, place });',
    to: "",
  },
  {
    rule: "A store ends those about shared places",
    file: "checker/body/assignment.ts",
    from: 'if (isStore) c.flow.onLoss(node, { kind: "store", span: node });',
    to: "",
  },
  {
    rule: "So does a call that may mutate",
    file: "checker/calls/payment.ts",
    from: "if (!culprit) return;",
    to: "return;",
  },
  {
    rule: "A call may mutate through a function passed to it",
    file: "checker/calls/payment.ts",
    from: "if (passed) paid.push(passed);",
    to: "if (passed) paid.push({ ...passed, steady: true });",
  },
  {
    rule: "A variable that a lambda assigns is shared",
    file: "checker/flow/state.ts",
    from: "old.local.isShared ? () => NOTHING : withoutShared",
    to: "withoutShared",
  },
  {
    rule: "What is known of a list's elements is lost too",
    file: "checker/flow/fact.ts",
    from: "return { own: fact.lasting, lasting: fact.lasting,",
    to: "return { own: fact.own, lasting: fact.lasting,",
  },
  {
    rule: "A saved test loses its facts like any other",
    file: "checker/flow/state.ts",
    from: "outcomes: outcomes.map(after)",
    to: "outcomes",
  },
  {
    rule: "A test says nothing of a place lost since it was read",
    file: "checker/body/places.ts",
    from: ".find((loss) => affects(loss, place))",
    to: ".find(() => false)",
  },
  {
    rule: "A lambda or `defer` keeps no fact about a shared place",
    file: "checker/body/closures.ts",
    from: 'lose(before, { kind: "call", span: node, closure: node.kind })',
    to: "before",
  },
  {
    rule: "Nor about a place that is assigned later",
    file: "checker/body/closures.ts",
    from: "if (isOwn || !comesAfter(",
    to: "if (true || !comesAfter(",
  },
  {
    rule: "What a `defer` does counts at each exit of its block",
    file: "checker/flow/analysis.ts",
    from: ".reduce(lose, before)",
    to: ".reduce((state) => state, before)",
  },
  {
    rule: "What a round of a loop loses is lost at its top",
    file: "checker/flow/analysis.ts",
    from: "if (changed.length === 0) return false;",
    to: "return false;",
  },
];

/** @type {(source: string, patch: Patch) => string} */
export function patched(source, { rule, file, from, to }) {
  const pieces = source.split(from);
  if (pieces.length === 2) return pieces.join(to);
  throw new Error(`The patch for "${rule}" no longer applies: ${file} has \`${from}\` ${pieces.length - 1} times.`);
}
