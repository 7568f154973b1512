import type { Narrowing, Occurrence, Referent } from "../checker/details.ts";
import type { Reason } from "../checker/flow/fact.ts";
import { symbolOf, type ItemSymbol } from "../checker/symbols.ts";
import type { Item, Name } from "../syntax/ast.ts";
import { documentationAt } from "../syntax/comments.ts";
import { lineNumberAt } from "../text/line-map.ts";
import { touches, type Span } from "../text/span.ts";
import { functionType, named } from "../types/constructors.ts";
import { display, displayAsWritten, displayTypeParams } from "../types/display.ts";
import { isPoison, soleMember } from "../types/members.ts";
import { withFreshCaches } from "../types/scoped-cache.ts";
import type { Declaration, FunctionType, Type } from "../types/type.ts";
import { effectTableFor } from "../workspace/file-diagnostics.ts";
import { locate, type Unit } from "../workspace/unit.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { declarationText, signatureText, variantText } from "./declarations.ts";
import type { Local } from "../binder/bindings.ts";
import { asSource } from "../runtime/show.ts";
import type { Outcome } from "../runtime/source.ts";
import { ungrouped } from "../syntax/chains.ts";
import { constantOf, valueOf } from "../workspace/evaluation.ts";
import { asWorkspaceSymbol } from "../workspace/symbol.ts";
import { isComputed } from "../types/computed/shown.ts";
import { mentions } from "../types/substitute.ts";

export interface Hover {
  readonly span: Span;
  /** Qala. */
  readonly code: string;
  /** Paragraphs of Markdown. */
  readonly notes: readonly string[];
}

interface Content {
  readonly code: string;
  readonly notes?: readonly (string | undefined)[];
}

/** A hover has room for a larger type than a message has. */
const ROOM = 1200;

export function hover(workspace: Workspace, path: string, offset: number): Hover | undefined {
  const at = workspace.module(path).unitAt(offset);
  const found = at && occurrenceAt(workspace.inspect(at.unit).occurrences, at.offset);
  if (!found) return undefined;
  const { written } = workspace.inspect(at.unit);
  const applied = written.find(({ node }) => node.kind === "named" && node.path.at(-1) === found.span)?.type;
  const { code, notes = [] } = withFreshCaches(() => {
    const content = describe(found.referent, at.unit);
    return { ...content, notes: [computedNote(found.referent, applied), ...(content.notes ?? [])] };
  });
  return { span: locate(at.unit, found.span), code, notes: notes.filter((note) => note !== undefined) };
}

/** A name that the offset is in wins over one that ends there. */
function occurrenceAt(occurrences: readonly Occurrence[], offset: number): Occurrence | undefined {
  const touching = occurrences.filter(({ span }) => touches(span, offset) && span.end > span.start);
  return touching.findLast(({ span }) => offset < span.end) ?? touching.at(-1);
}

function describe(referent: Referent, unit: Unit): Content {
  switch (referent.kind) {
    case "local":
      return {
        code: `${referent.local.name.text}: ${display(referent.type, ROOM)}${valueText(comptimeValue(unit, referent.local))}`,
        notes: [whyNarrowed(referent.narrowing, unit)],
      };
    case "field":
      return {
        code: `${referent.name}: ${display(referent.type, ROOM)}`,
        notes: [
          whyNarrowed(referent.narrowing, unit),
          referent.owner && fieldDocumentation(referent.owner, referent.name),
        ],
      };
    case "item":
      return describeItem(referent.symbol, referent.instance);
    case "variant":
      return {
        code: variantText(referent.declaration, referent.name),
        notes: [memberDocumentation(referent.declaration, referent.name)],
      };
    case "interfaceMethod":
      return describeInterfaceMethod(referent.declaration, referent.name);
    case "interfaceParam":
      return { code: `${referent.name}: ${display(referent.type, ROOM)}` };
    case "typeParam":
      return { code: displayTypeParams([referent.param]).slice(1, -1), notes: ["a type parameter"] };
    case "namespace":
      return {
        code: `import * as ${referent.name}`,
        notes: [`the exports of ${inlineCode(referent.file.path.replace(/.*[\\/]/, ""))}`],
      };
    case "unknown":
      return { code: `${referent.name}: ?` };
  }
}

/** The result of a computed type beside its written form, whichever of the two the code above does not show. */
function computedNote(referent: Referent, applied: Type | undefined): string | undefined {
  const symbol = referent.kind === "item" ? referent.symbol : undefined;
  const isAlias = symbol?.kind === "alias";
  const own = "type" in referent ? referent.type : symbol?.kind === "const" ? symbol.constant().type : undefined;
  const type = isAlias ? (applied ?? named(symbol.declaration(), symbol.typeParams())) : own;
  if (!type || !mentions(type, isComputed) || isPoison(type)) return undefined;
  const [result, form] = [display(type, ROOM), displayAsWritten(type, ROOM)];
  if (result === form) return undefined;
  return isAlias ? `${inlineCode(form)} is ${inlineCode(result)}` : `written ${inlineCode(form)}`;
}

function valueText(outcome: Outcome | undefined): string {
  return outcome?.kind === "value" && typeof outcome.value !== "function" ? ` = ${asSource(outcome.value, ROOM)}` : "";
}

/** Of a variable that is declared as `let x = comptime …`. */
function comptimeValue(unit: Unit, { name, mutable, declaredAt }: Local): Outcome | undefined {
  const statement = !mutable && declaredAt.kind === "step" && "kind" in declaredAt.node ? declaredAt.node : undefined;
  if (statement?.kind !== "let" || statement.pattern.kind !== "name" || statement.pattern.name !== name)
    return undefined;
  const value = ungrouped(statement.value);
  return value.kind === "comptime" ? valueOf(unit, value.operand) : undefined;
}

function describeItem(symbol: ItemSymbol, instance: FunctionType | undefined): Content {
  const item = symbol.item();
  const { node } = item;
  const documentation = documentationAt(item, node.start);
  if (node.kind === "const")
    return {
      code: `${symbol.name}: ${display(symbol.constant().type, ROOM)}${valueText(constantOf(asWorkspaceSymbol(symbol)))}`,
      notes: [documentation],
    };
  if (node.kind !== "function") return { code: declarationText(symbol), notes: [documentation] };
  const { type, written } = symbol.signature();
  const effects = written ?? effectTableFor([symbol]).effectsOf(symbol);
  const here = instance && type.typeParams.length > 0 ? `here ${inlineCode(display(instance, ROOM))}` : undefined;
  return {
    code: signatureText(item, node, type, effects),
    notes: [here, documentation, written === undefined ? "Its effects are inferred." : undefined],
  };
}

function describeInterfaceMethod(declaration: Declaration, name: string): Content {
  const item = symbolOf(declaration)?.item();
  const node =
    item?.node.kind === "interface" ? item.node.methods.find((method) => method.name.text === name) : undefined;
  const method = declaration.method(name);
  if (!item || !node || !method) return { code: `${name}: ?` };
  const type = functionType({
    ...method.type,
    typeParams: method.type.typeParams.slice(declaration.outline().params.length),
  });
  const effects = method.written === undefined ? "No effect is written, so a call may have any." : undefined;
  return {
    code: signatureText(item, node, type, method.written),
    notes: [`a method of ${inlineCode(declaration.name)}`, documentationAt(item, node.start), effects],
  };
}

function fieldDocumentation(owner: Type, name: string): string | undefined {
  const member = owner.kind === "alias" && soleMember(owner)?.kind !== "struct" ? owner : soleMember(owner);
  return member && "declaration" in member ? memberDocumentation(member.declaration, name) : undefined;
}

function memberDocumentation(declaration: Declaration, name: string): string | undefined {
  const item = symbolOf(declaration)?.item();
  const declared = item && membersOf(item).find((member) => member.name.text === name);
  return declared && documentationAt(item, declared.name.start);
}

function membersOf({ node }: Item): readonly { readonly name: Name }[] {
  if (node.kind === "alias") return node.type.kind === "record" ? node.type.fields : [];
  return node.kind === "struct" ? node.fields : node.kind === "enum" ? node.variants : [];
}

function whyNarrowed(narrowing: Narrowing | undefined, unit: Unit): string | undefined {
  if (!narrowing) return undefined;
  const reasons = narrowing.reasons.map((reason) => reasonText(reason, unit));
  return `declared ${inlineCode(display(narrowing.declared, ROOM))}${reasons.length > 0 ? `, narrowed by ${reasons.join(", and by ")}` : ""}`;
}

function reasonText({ span, kind }: Reason, unit: Unit): string {
  const text = unit
    .item()
    .text.slice(span.start, Math.min(span.end, span.start + 400))
    .replace(/\s+/g, " ");
  const code = inlineCode(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  const line = `on line ${lineNumberAt(unit.file.source().text, locate(unit, span).start)}`;
  if (kind === "matched") return `the arm ${code} ${line}`;
  return kind === "failed" ? `${code} ${line} being false` : `${code} ${line}`;
}

/** A Markdown code span that the text cannot break out of. */
function inlineCode(lines: string): string {
  // A span shows a line end as a space anyway, and a blank line would end it.
  const text = lines.replace(/[\r\n]+/g, " ");
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}
