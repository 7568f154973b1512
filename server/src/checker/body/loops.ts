import type { For, While } from "../../syntax/ast.ts";
import { list, STR, union, UNKNOWN } from "../../types/constructors.ts";
import { apparentMembers, isPoison, membersOf } from "../../types/members.ts";
import { elementOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { expectedFound } from "../messages/typing.ts";
import { destructure } from "../patterns/destructure.ts";
import { checkCondition } from "./conditions.ts";
import { DROPPED, type Context } from "./context.ts";
import { demandShape } from "./demands.ts";
import { check } from "./expressions.ts";
import { reject } from "./fit.ts";

export function checkWhile(c: Context, node: While): void {
  untilStable(c, node, () => {
    checkCondition(c, node.condition);
    check(c, node.body, DROPPED);
  });
}

export function checkFor(c: Context, node: For): void {
  const element = elementsOf(c, node);
  untilStable(c, node, () => {
    destructure(c, node.pattern, element);
    check(c, node.body, DROPPED);
  });
}

function elementsOf(c: Context, { over }: For): Type {
  const type = check(c, over);
  if (isPoison(type)) return UNKNOWN;
  demandShape(type, (fresh) => list(fresh(), true));
  const iterates = (candidate: Type): boolean => apparentMembers(candidate).every(elementOf);
  if (iterates(type)) return union(apparentMembers(type).flatMap((member) => elementOf(member) ?? []));
  const [member] = membersOf(type);
  const help =
    member?.kind === "dictionary"
      ? "loop over its `keys`, `values` or `entries`"
      : member === STR
        ? "loop over its `chars` or `lines`"
        : undefined;
  return reject(c, over, expectedFound("a list, an array or a range", type, help), iterates);
}

/**
 * Checks a loop again until the facts at its top stop changing; only the last round's findings are kept. Inner loops do
 * not repeat by themselves: they grow along with the outermost, so nesting does not multiply the rounds.
 */
function untilStable(c: Context, node: While | For, round: () => void): void {
  const head = c.bindings.loops.get(node);
  if (!head) return;
  if (c.loop) {
    round();
    if (!c.flow.feedBack(head)) return;
    c.loop.changed = true;
    return c.flow.reset(node, false);
  }
  const loop = (c.loop = { changed: false });
  const forgetFindings = c.checkpoint();
  const forgetGuesses = c.guesses.checkpoint();
  for (round(); c.flow.feedBack(head) || loop.changed; round()) {
    loop.changed = false;
    forgetFindings();
    forgetGuesses();
    c.flow.reset(node);
  }
  c.loop = undefined;
}
