// `a.b`, `t.0` and `xs[i]`.
import type { Expr, Index, Member, Name } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { I64, NEVER, STR, union, UNKNOWN, UNSOLVED } from "../../types/constructors.ts";
import { apparentMembers, isNever, isPoison, membersOf, shapesIn, soleMember } from "../../types/members.ts";
import { receiversOf } from "../../types/methods.ts";
import {
  ANY_ENTRY,
  entryOf,
  entrySelector,
  fieldSelector,
  fieldsOf,
  partOf,
  partOfAll,
  positionSelector,
  type Selector,
} from "../../types/parts.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { isEmpty, reasonsOf, typeUnder, withoutShared } from "../flow/fact.ts";
import type { Wording } from "../findings.ts";
import * as say from "../messages/names.ts";
import { expectedFound, wayToUse } from "../messages/typing.ts";
import { hint, strict, type Context, type Want } from "./context.ts";
import { demandField, demandIndexable, leaveAmbiguous, undecided } from "./demands.ts";
import { check, checkLoosely } from "./expressions.ts";
import { fit, reject } from "./fit.ts";
import { resolveGlobal } from "./globals.ts";
import { globalValue } from "./names.ts";
import { readingOf, readPart, sharedLossSince, shown, stepInto, valueType } from "./places.ts";
import { asWantedField, checkKeyedRead, isReadByKey } from "./keyed-reads.ts";

export function checkMember(c: Context, node: Member, want: Want | undefined): Type {
  const global = resolveGlobal(c, node, want?.type);
  return global ? globalValue(c, node, global, want) : memberOf(c, node, checkOwner(c, node.target), want);
}

/** The members that the owner can be. Its parts are narrowed when they are read, so they are not written into it. */
export function checkOwner(c: Context, target: Expr): Type {
  c.owner = c.findings.detailed ? undefined : target;
  const type = check(c, target);
  const reading = readingOf(c, target);
  return reading && !isEmpty(reading.fact) ? typeUnder(reading.fact, reading.base) : type;
}

export function memberOf(c: Context, node: Member, owner: Type, want: Want | undefined): Type {
  const { name, target } = node;
  c.findings.access(name, owner);
  if (name.text === "") return UNKNOWN;
  if (/^\d/.test(name.text)) {
    if (leaveAmbiguous(owner)) return UNSOLVED;
  } else demandField(owner, name.text);

  const selector = selectorFor(owner, name);
  const base = partOfAll(owner, selector);
  if (!base) return rejectMember(c, node, owner);
  const ownerReading = readingOf(c, target);
  const reading = ownerReading && readPart(ownerReading, stepInto(owner, selector), base);
  if (c.findings.detailed) {
    const seen = reading ? shown(reading, reasonsOf(ownerReading.fact)) : { type: base };
    c.findings.refer(name, { kind: "field", name: name.text, owner: soleMember(owner), ...seen });
  }
  if (reading) c.readings.set(node, reading);
  return asWantedField(owner, name.text, reading ? valueType(reading, want) : base, want);
}

export function selectorFor(owner: Type, { text }: Name): Selector {
  if (!/^\d/.test(text)) return fieldSelector(text);
  const [first] = shapesIn(apparentMembers(owner));
  return positionSelector(Number(text), first?.kind === "variant" ? first.name : undefined);
}

export function rejectMember(c: Context, { target, name }: Member, owner: Type): Type {
  c.findings.refer(name, { kind: "unknown", name: name.text });
  const hasIt = (type: Type): boolean => partOfAll(type, selectorFor(type, name)) !== undefined;
  return reject(c, target, missingMember(c, owner, name), hasIt, name);
}

export function isTextOrCollection(type: Type): boolean {
  return isSubtype(type, STR) || isIndexable(type);
}

function missingMember(c: Context, owner: Type, name: Name): Wording {
  const selector = selectorFor(owner, name);
  const members = apparentMembers(owner);
  const lacking = members.find((member) => !partOf(member, selector)) ?? owner;
  const what = selector.kind === "field" ? "field" : "part";
  if (members.every((member) => receiversOf(member).some(({ declaration }) => declaration.method(name.text)))) {
    return say.methodNotCalled(name.text);
  }
  if (selector.kind === "position" && members.length > 1 && members.every(({ kind }) => kind === "variant")) {
    return say.noMember(
      owner,
      what,
      name.text,
      [],
      "a payload can be read only where the value is known to be one variant",
    );
  }
  if (members.some((member) => partOf(member, selector))) return say.notInEveryMember(owner, lacking, what, name.text);
  const known = members.flatMap((member) => fieldsOf(member) ?? []).map((field) => field.name);
  const isBuiltIn = isTextOrCollection(owner);
  const isFunction = isBuiltIn && c.names.lookup(name.text)?.kind === "function";
  const help = wayToUse(owner) ?? say.functionInstead(name.text, isFunction, isBuiltIn);
  return say.noMember(owner, what, name.text, known, help);
}

export function checkIndex(c: Context, node: Index, want: Want | undefined): Type {
  let owner = checkOwner(c, node.target);
  if (!undecided(owner) && isReadByKey(owner)) return checkKeyedRead(c, node, owner, want);
  if (!checkKey(c, node, owner)) return UNKNOWN;
  // The element is read after the index has run, which may have stored into this very list.
  const read = readingOf(c, node.target);
  if (read && sharedLossSince(c, read)) owner = typeUnder(withoutShared(read.fact), read.base);
  const selector = entryFor(node.index);
  const base = partOfAll(owner, selector) ?? UNKNOWN;
  const ownerReading = selector === ANY_ENTRY ? undefined : readingOf(c, node.target);
  const reading = ownerReading && readPart(ownerReading, stepInto(owner, selector), base);
  if (!reading) return base;
  c.readings.set(node, reading);
  return valueType(reading, want);
}

export function entryFor(index: Expr): Selector {
  const key = ungrouped(index);
  if (key.kind === "literal")
    return entrySelector(
      key.type === "byte" ? `byte ${key.value}` : key.type === "f64" ? `f64 ${key.value}` : key.value,
    );
  const negative =
    key.kind === "unary" && key.operator === "-" && key.operand.kind === "literal" && key.operand.type === "i64";
  return negative && typeof key.operand.value === "bigint" ? entrySelector(-key.operand.value) : ANY_ENTRY;
}

/** Checks the index against what `owner` takes. Tells whether `owner` can be indexed at all. */
export function checkKey(c: Context, { target, index }: Index, owner: Type): boolean {
  if (isPoison(owner) || isNever(owner)) {
    checkLoosely(c, [index]);
    return true;
  }
  demandIndexable(owner, index, true);
  if (!isIndexable(owner)) {
    checkLoosely(c, [index]);
    reject(c, target, expectedFound("a list, an array or a dictionary", owner, indexHelp(owner)), isIndexable);
    return false;
  }
  const [first = NEVER, ...others] = new Set(apparentMembers(owner).map((member) => entryOf(member)?.key ?? I64));
  let type = check(c, index, others.length === 0 ? strict(first) : hint(union([first, ...others])));
  if (others.length > 0) for (const key of [first, ...others]) type = fit(c, index, type, key);
  return true;
}

function isIndexable(type: Type): boolean {
  return partOfAll(type, ANY_ENTRY) !== undefined;
}

function indexHelp(owner: Type): string | undefined {
  const [member] = membersOf(owner);
  if (member?.kind === "tuple") return "a tuple is read by position, as in `t.0`";
  if (member?.kind === "record" || member?.kind === "struct") return "a field is assigned by name, as in `r.name = …`";
  return member === STR ? "`chars(s)` gives a string's characters, and `slice` a part of it" : undefined;
}
