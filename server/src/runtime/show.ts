// Values as text: for interpolation, and as source for a hover or a message.
import { displayLiteral } from "../types/display.ts";
import { isWrapper } from "../types/wrappers.ts";
import type { Budget } from "./budget.ts";
import { Byte, Dictionary, Fields, Float, Variant, type Value } from "./values.ts";

/** The shortest digits that read back as the same float, with no exponent. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  if (value < 0 || Object.is(value, -0)) return `-${floatText(-value)}`;
  const [mantissa = "", exponent] = `${value}`.split("e");
  if (exponent === undefined) return mantissa;
  const [digits, power] = [mantissa.replace(".", ""), Number(exponent)];
  return power > 0 ? digits.padEnd(power + 1, "0") : `0.${"0".repeat(-power - 1)}${digits}`;
}

export function interpolated(budget: Budget, value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return `${value}`;
  const printer = new Printer(false, budget.limits.size);
  printer.value(value);
  budget.build(printer.text.length);
  return printer.text;
}

/** As it would be written in Qala, cut short after about `room` characters. */
export function asSource(value: Value, room = 200): string {
  const printer = new Printer(true, room);
  printer.value(value);
  return printer.text.length > room ? `${printer.text.slice(0, room).replace(/[\ud800-\udbff]$/, "")}…` : printer.text;
}

class Printer {
  text = "";
  /** The lists and dictionaries being written, since one may hold itself. */
  private readonly open = new Set<Value>();

  constructor(
    private readonly isSource: boolean,
    private readonly room: number,
  ) {}

  value(value: Value): void {
    const { isSource } = this;
    if (typeof value === "string") this.text += isSource ? displayLiteral(value.slice(0, this.room)) : value;
    else if (typeof value === "function") this.text += "<fn>";
    else if (typeof value !== "object" || value === null) this.text += value ?? "()";
    else if (value instanceof Float) this.text += floatText(value.value).replace(/^-?\d+$/, isSource ? "$&.0" : "$&");
    else if (value instanceof Byte) this.text += (isSource && byteText(value.value)) || value.value;
    else if (value instanceof Variant) this.variant(value);
    else if (value instanceof Fields) this.fields(value);
    else if (this.open.has(value)) this.text += "[…]";
    else {
      this.open.add(value);
      if (value instanceof Dictionary) this.dictionary(value);
      else if (value.kind !== "tuple") this.list("[", value.items, "]");
      else this.list("(", value.items, value.items.length === 1 ? ",)" : ")");
      this.open.delete(value);
    }
  }

  private list(opener: string, items: readonly Value[], closer: string, label?: (index: number) => void): void {
    this.text += opener;
    for (let index = 0; index < items.length && this.text.length <= this.room; index++) {
      if (index > 0) this.text += ", ";
      label?.(index);
      this.value(items[index] ?? null);
    }
    this.text += closer;
  }

  private variant({ tag: { declaration, name }, items }: Variant): void {
    if (!this.isSource) this.text += `${declaration.name}::`;
    else if (!isWrapper(declaration)) this.text += `${declaration.name}.`;
    this.text += name;
    if (items.length > 0) this.list("(", items, ")");
  }

  private fields({ struct, names, items }: Fields): void {
    if (struct) this.text += `${struct.name} `;
    const label = (index: number): void => void (this.text += `${names[index]}: `);
    if (items.length === 0) this.text += "{}";
    else this.list("{ ", items, " }", struct && !this.isSource ? undefined : label);
  }

  private dictionary({ entries }: Dictionary): void {
    const keys = [...entries.keys()];
    this.list(keys.length === 0 ? "[:" : "[", [...entries.values()], "]", (index) => {
      this.value(keys[index] ?? null);
      this.text += ": ";
    });
  }
}

function byteText(code: number): string | undefined {
  const character = String.fromCharCode(code);
  return /[ -~]/.test(character) ? `b'${character.replace(/['\\]/, "\\$&")}'` : undefined;
}
