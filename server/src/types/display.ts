import { BOOL, named, NEVER, union } from "./constructors.ts";
import { membersOf, unfold } from "./members.ts";
import type {
  Declaration,
  FunctionType,
  IntersectionType,
  LiteralValue,
  ParamType,
  Predicate,
  Type,
  VariantType,
} from "./type.ts";
import { mapParts } from "./substitute.ts";
import { HAS_ALIAS } from "./type.ts";
import { hasMember } from "./union-index.ts";
import { followed } from "./variables.ts";
import { isWrapper, NONE } from "./wrappers.ts";
import { operationText, resultOf, templateText } from "./computed/shown.ts";

/** How tightly the surrounding syntax binds. */
type Context = "loose" | "union" | "intersection" | "operand";

/** A type in the language's own syntax, cut short with `…` once it has used about `room` characters. */
export function display(type: Type, room = 300): string {
  return new Printer(room).type(type, "loose");
}

/** With its computed parts as they are written, rather than as what they come to. */
export function displayAsWritten(type: Type, room = 300): string {
  return new Printer(room, false).type(type, "loose");
}

export function displayTypeParams(params: readonly ParamType[]): string {
  const bounded = (param: ParamType): string =>
    param.bound().kind === "any" ? param.name : `${param.name} extends ${display(param.bound())}`;
  return params.length === 0 ? "" : `<${params.map(bounded).join(", ")}>`;
}

export function displayPredicate({ mode, name, type }: Predicate, show: (type: Type) => string = display): string {
  return `${mode === "is" ? "" : `${mode} `}${name}${type ? ` is ${show(type)}` : ""}`;
}

const ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\0": "\\0" };

export function displayLiteral(value: LiteralValue): string {
  if (typeof value !== "string") return `${value}`;
  const escape = (character: string): string =>
    ESCAPES[character] ??
    (/["\\{]/.test(character) ? `\\${character}` : `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `"${value.replace(/["\\{\p{Cc}\p{Zl}\p{Zp}]/gu, escape)}"`;
}

function displayVariantName({ declaration, name }: { declaration: Declaration; name: string }): string {
  return isWrapper(declaration) ? name : `${declaration.name}.${name}`;
}

class Printer {
  /** The computed types whose results are being shown. One that recurs in its own result shows as it is written. */
  private readonly open = new Set<Type>();

  constructor(
    private room: number,
    private readonly showsResults = true,
  ) {}

  type(written: Type, context: Context): string {
    if (this.room <= 0) return "…";
    const type = followed(written);
    const result = this.showsResults && type.flags & HAS_ALIAS ? resultOf(type) : type;
    if (result === type) return this.shape(type, context);
    if (this.open.has(result)) return this.word(new Printer(this.room, false).type(type, context));
    this.open.add(result);
    const text = this.shape(result, context);
    this.open.delete(result);
    return text;
  }

  private shape(type: Type, context: Context): string {
    const loose = (part: Type): string => this.type(part, "loose");
    const grouped = (text: string, needed: boolean): string => (needed ? `(${text})` : text);
    this.room -= 2;
    switch (type.kind) {
      case "unknown":
      case "variable":
        return "?";
      case "any":
      case "never":
        return this.word(type.kind);
      case "primitive":
      case "param":
        return this.word(type.name);
      case "literal":
        return this.word(displayLiteral(type.value));
      case "list":
        return `${type.view ? "readonly " : ""}[${loose(type.element)}]`;
      case "array":
        return `[${loose(type.element)}; ${type.length}]`;
      case "dictionary":
        return `${type.view ? "readonly " : ""}[${loose(type.key)}: ${loose(type.value)}]`;
      case "pattern":
        return this.word(templateText(type, loose));
      case "computed": {
        const { text, binding } = operationText(type.operation, loose, (part) => this.type(part, "operand"));
        return grouped(text, binding === "loose" ? context !== "loose" : binding === "prefix" && context === "operand");
      }
      case "viewOf":
        return `readonly ${this.type(type.operand, "intersection")}`;
      case "tuple":
        return `(${this.joined(type.elements, ", ", loose)}${type.elements.length === 1 ? "," : ""})`;
      case "record": {
        const fields = this.joined(
          type.fields,
          ", ",
          (field) => `${this.word(field.name)}${field.optional ? "?" : ""}: ${loose(field.type)}`,
        );
        const inside = [fields, type.open ? ".." : ""].filter(Boolean).join(", ");
        return inside ? `{ ${inside} }` : "{}";
      }
      case "function":
        return grouped(this.signature(type), context !== "loose");
      case "struct":
      case "enum":
      case "interface":
      case "alias":
        return this.word(type.declaration.name) + this.arguments(type.args);
      case "variant": {
        const { variants } = type.declaration.outline();
        if (variants.size === 1) return loose(named(type.declaration, type.args));
        return (
          this.word(displayVariantName(type)) +
          this.arguments(type.args.filter((_, index) => variants.get(type.name)?.[index]))
        );
      }
      case "union": {
        const members = this.showsResults ? arranged(type.members) : type.members;
        const [only] = members;
        if (only && members.length === 1) return this.type(only, context);
        return grouped(
          this.joined(members, " | ", (member) => this.type(member, "union")),
          context === "intersection" || context === "operand",
        );
      }
      case "intersection": {
        const simpler = simplerThan(type);
        return simpler
          ? this.type(simpler, context)
          : grouped(
              this.joined(type.members, " & ", (member) => this.type(member, "intersection")),
              context === "operand",
            );
      }
    }
  }

  private word(text: string): string {
    const shown = text.length > this.room + 80 ? `${text.slice(0, Math.max(this.room, 0) + 40)}…` : text;
    this.room -= shown.length;
    return shown;
  }

  private joined<Part>(parts: readonly Part[], separator: string, show: (part: Part) => string): string {
    const shown: string[] = [];
    for (const part of parts) {
      const full = this.room <= 0;
      shown.push(full ? "…" : show(part));
      if (full) break;
    }
    return shown.join(separator);
  }

  private arguments(args: readonly Type[]): string {
    return args.length === 0 ? "" : `<${this.joined(args, ", ", (arg) => this.type(arg, "loose"))}>`;
  }

  private signature({ typeParams, params, result, predicate }: FunctionType): string {
    const loose = (part: Type): string => this.type(part, "loose");
    const shown = this.joined(
      [...params.entries()],
      ", ",
      ([index, param]) => (predicate?.index === index ? `${predicate.name}: ` : "") + loose(param),
    );
    return `fn${this.arguments(typeParams)}(${shown}) -> ${predicate ? displayPredicate(predicate, loose) : loose(result)}`;
  }
}

/** An intersection with an alias stays as it is written, unless it merely picks among the members of one part. */
function simplerThan(type: IntersectionType): Type | undefined {
  const [simpler] = unfold(type) ?? [];
  if (!simpler || !(type.flags & HAS_ALIAS)) return simpler;
  const picks = type.members.some((part) => membersOf(simpler).every((member) => hasMember(part, member)));
  return picks && !hasLazyIntersection(simpler) ? simpler : undefined;
}

/** Such an intersection may be this one again, which could be unfolded for ever. */
function hasLazyIntersection(type: Type): boolean {
  let found = type.kind === "intersection";
  if (!found && type.flags & HAS_ALIAS) mapParts(type, (part) => ((found ||= hasLazyIntersection(part)), part));
  return found && (type.flags & HAS_ALIAS) !== 0;
}

/** The members to show: none that an alias among them covers, whole enums by name, and `None` last. */
function arranged(written: readonly Type[]): Type[] {
  const simplified = union(
    written.map((member) => (member.kind === "intersection" && simplerThan(member)) || followed(member)),
  );
  const parts = simplified.kind === "union" ? simplified.members : [simplified];
  const covered = new Set(parts.filter(({ kind }) => kind === "alias").flatMap((alias) => membersOf(alias)));
  const isCovered = (part: Type): boolean =>
    part.kind !== "alias" &&
    covered.size > 0 &&
    membersOf(part).every(
      (one) => covered.has(one) || (one.kind === "literal" && one.base !== BOOL && covered.has(one.base)),
    );
  const members = new Set(
    parts
      .filter((part) => !isCovered(part))
      .flatMap((part) => (part.kind === "enum" && membersOf(part).length > 0 ? membersOf(part) : [part])),
  );

  const families = new Map<Declaration, VariantType[]>();
  for (const member of members) {
    if (member.kind !== "variant") continue;
    const family = families.get(member.declaration) ?? [];
    families.set(member.declaration, family);
    family.push(member);
  }
  const wholes = new Map([...families].map(([declaration, family]) => [declaration, wholeEnum(declaration, family)]));
  const shown = new Set(
    [...members].map((member) => (member.kind === "variant" && wholes.get(member.declaration)) || member),
  );
  if (shown.delete(NONE)) shown.add(NONE);
  return [...shown];
}

function wholeEnum(declaration: Declaration, family: readonly VariantType[]): Type | undefined {
  const { params, variants } = declaration.outline();
  if (family.length !== variants.size || new Set(family.map(({ name }) => name)).size !== variants.size)
    return undefined;
  const args = params.map(
    (_, index) => new Set(family.filter(({ name }) => variants.get(name)?.[index]).map((one) => one.args[index])),
  );
  return args.every((choices) => choices.size <= 1)
    ? named(
        declaration,
        args.map(([arg]) => arg ?? NEVER),
      )
    : undefined;
}
