// `Uppercase`, `Lowercase`, `Capitalize` and `Uncapitalize`.
import { literal, NEVER, STR, union } from "../constructors.ts";
import { membersOf } from "../members.ts";
import type { CaseOperator, Type } from "../type.ts";
import { reserve } from "./evaluate.ts";
import { computed } from "./node.ts";
import { mayMultiply, typeOfText } from "./template.ts";

export const CASES: Readonly<Record<CaseOperator, (text: string) => string>> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.replace(/^./su, (first) => first.toUpperCase()),
  Uncapitalize: (text) => text.replace(/^./su, (first) => first.toLowerCase()),
};

export function changeCase(operator: CaseOperator, operand: Type): Type | undefined {
  const members = membersOf(operand);

  if (members.length === 1 && members.every(mayMultiply)) return undefined;
  reserve(members.length);
  const changed = (member: Type): Type => {
    if (mayMultiply(member)) return computed({ operator, operand: member });
    if (member.kind === "literal")
      return typeof member.value === "string" ? literal(CASES[operator](member.value)) : NEVER;
    if (member.kind !== "pattern") return member === STR || member.kind === "unknown" ? member : NEVER;
    const isWhole = operator === "Uppercase" || operator === "Lowercase";
    const texts = member.texts.map((text, index) => (isWhole || index === 0 ? CASES[operator](text) : text));
    return typeOfText({ texts, holes: member.holes });
  };
  return union(members.map(changed));
}
