// Constructs of other languages that Qala writes another way. Recovery has dealt with them; this only says what to write.
import type { SyntaxProblem } from "./ast.ts";

interface Form {
  /** Tested on the text of the line before the error, and from the error on. */
  readonly before: RegExp;
  readonly after: RegExp;
  readonly message: string;
}

const LAMBDA = "a lambda is written `fn(x) => …`";

const FORMS: readonly Form[] = [
  { before: /[\w\])]\+$/, after: /^\+/, message: "there is no `++`; write `+= 1`" },
  { before: /[\w\])]--$/, after: /^\s*(?:[;}]|$)/, message: "there is no `--`; write `-= 1`" },
  { before: /\w$/, after: /^!\(/, message: "there are no macros; leave out the `!`" },
  { before: /\s\?$/, after: /^[^:]+ : /, message: "there is no `a ? b : c`; write `if a { b } else { c }`" },
  { before: /[(,=]\s*$/, after: /^\|[\w, ]+\|/, message: LAMBDA },
  { before: /(?:\(|\(.*,|[^=]=)\s*(?:\w+|\([\w, ]*\))\s*$/, after: /^=>/, message: LAMBDA },
];

const REACH = 200;

/** `text` is the item's. */
export function reworded(problem: SyntaxProblem, text: string): SyntaxProblem {
  if (problem.code !== "syntax" || problem.replacement !== undefined) return problem;
  const { start } = problem.span;
  const before = /.*$/.exec(text.slice(Math.max(0, start - REACH), start))?.[0] ?? "";
  const after = /^.*/.exec(text.slice(start, start + REACH))?.[0] ?? "";
  const curly = /^"[^"“”]*[“”](?=[^"]*$)/.exec(after)?.[0];
  if (curly) {
    const span = { start: start + curly.length - 1, end: start + curly.length };
    const message = 'a curly quote does not close a string; write a straight `"`';
    return { code: "syntax", span, message, replacement: '"' };
  }
  const form = FORMS.find((one) => one.before.test(before) && one.after.test(after));
  return form ? { ...problem, message: form.message, related: undefined } : problem;
}
