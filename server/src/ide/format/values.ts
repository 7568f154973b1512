// Where the value after `=` or `=>` starts.
import { group, indent, indentIfBreak, line, willBreak, type Doc } from "./docs.ts";
import { before, hasComments } from "./gaps.ts";
import type { Tokens } from "./tokens.ts";

/**
 * The value starts on the same line, if it fits there up to its own first break. One that was written on the next
 * line, or that `prefersOwnLine`, goes there as soon as it does not fit whole, unless it `opens` with a bracket.
 */
export function takeValue(t: Tokens, print: () => Doc, opens: boolean, prefersOwnLine = false): Doc {
  const gap = t.gap();
  const value = print();
  const movesWhole = hasComments(gap) || (!opens && (gap.newline || (prefersOwnLine && !willBreak(value))));
  if (movesWhole) return group(indent([before(gap, line), value]));
  const groupId = Symbol();
  return [group(indent(line), { id: groupId }), indentIfBreak(value, { groupId })];
}
