// `type_of` spells out the names of structs, enums and variants, so a rename changes what it is equal to.
import { ungrouped } from "../../syntax/chains.ts";
import type { Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { detailsOf, type Unit } from "../../workspace/unit.ts";
import type { Declared } from "../navigation/declared.ts";
import { anyWordOf, filesAround, unitsWith, type Scope, type Search } from "../navigation/search.ts";
import { syntaxOf } from "../navigation/trees.ts";

/** A string that spells the declaration as `type_of` does, and is compared or matched in an item that calls it. */
export function* typeNameTest(scope: Scope, declared: Declared): Search<{ unit: Unit; span: Span } | undefined> {
  const spelling = spellingOf(declared);
  if (!spelling) return undefined;
  const [caller, word] = [anyWordOf(["type_of"]), anyWordOf([declared.name.text])];
  for (const file of yield* filesAround(scope, declared.unit.file)) {
    for (const unit of unitsWith(file, caller)) {
      const { text } = unit.item();
      const tested = word.test(text) ? syntaxOf(unit, detailsOf(unit)).flatMap(literalsTestedBy) : [];
      const span = tested.find(({ start, end }) => spelling.test(text.slice(start, end)));
      if (span) return { unit, span };
    }
    yield;
  }
  return undefined;
}

/** Matches a quoted `Point` or `Shape::Circle`, alone or as a part of `[Point]` or `(i64, Point)`. */
function spellingOf({ kind, unit, name }: Declared): RegExp | undefined {
  const { node } = unit.item();
  const within = (pattern: string): RegExp => new RegExp(`(?:["[(]|, )${pattern}["\\]),]`);
  if (node.kind === "enum" && kind === "variant") return within(`${node.name.text}::${name.text}`);
  if (node.kind === "enum" && kind === "item") return within(`${name.text}::\\w+`);
  return node.kind === "struct" && kind === "item" ? within(name.text) : undefined;
}

function literalsTestedBy({ sort, node }: Syntax): Span[] {
  if (sort === "pattern" && node.kind === "literal") return [node.literal];
  const compares = sort === "expr" && node.kind === "binary" && (node.operator === "==" || node.operator === "!=");
  return compares ? [node.left, node.right].map(ungrouped).filter(({ kind }) => kind === "literal") : [];
}
