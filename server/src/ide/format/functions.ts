import type { FunctionItem, Lambda, Param } from "../../syntax/ast.ts";
import { group, willBreak, type Doc } from "./docs.ts";
import { signAndValue, spacedExpr } from "./expressions.ts";
import { before } from "./gaps.ts";
import { rigid, stacked, stackedParts, takeList } from "./lists.ts";
import { blockParts } from "./statements.ts";
import type { Tokens } from "./tokens.ts";
import { annotation, spacedType } from "./types.ts";

/** `heading` is all that stands before the parameters. */
export function printFunction(t: Tokens, heading: Doc, node: FunctionItem | Lambda): Doc {
  const signature = [heading, printSignature(t, node)];
  const { body } = node;
  if (!body) return signature;
  if (!node.arrow && body.kind === "block") return group([signature, before(t.gap(), " "), blockParts(t, body)]);
  return [signature, signAndValue(t, body, node.kind === "function")];
}

function printSignature(t: Tokens, node: FunctionItem | Lambda): Doc {
  const params = takeList(t, "(", node.params, printParam);
  const result = [node.result ? [t.spaced(), spacedType(t, node.result)] : "", node.effects ? printEffects(t) : ""];
  if (node.kind === "lambda" && node.params.length <= 2) return [rigid(params), result];
  if (willBreak(result)) return [stacked(params), result];
  // In one group with the result, the parameters break before it does.
  return group([stackedParts(params), result], { shouldBreak: params.isBroken });
}

function printParam(t: Tokens, { type, defaultValue }: Param): Doc {
  return [t.take(), annotation(t, type), defaultValue ? [t.spaced(), spacedExpr(t, defaultValue)] : ""];
}

/** The tree has the effects as a set, so their order comes from the tokens. */
function printEffects(t: Tokens): Doc {
  const words = [t.spaced(), t.spaced()];
  while (t.at(",") && ["pure", "io", "alloc", "panic"].some((word) => t.at(word, 1))) words.push(t.take(), t.spaced());
  return words;
}
