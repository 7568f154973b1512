// Values as text: for interpolation, and as source for a hover or a message.
import { displayLiteral } from "../types/display.ts";
import { isWrapper } from "../types/wrappers.ts";
import type { Budget } from "./budget.ts";
import { Byte, Dictionary, Fields, Float, Sequence, Variant, type Value } from "./values.ts";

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
  const text = new Printer(budget.limits.size, budget).print(value);
  budget.build(text.length);
  return text;
}

/** As it would be written in Qala, cut short after about `room` characters. */
export function asSource(value: Value, room = 200): string {
  const text = new Printer(room).print(value);
  return text.length > room ? `${text.slice(0, room).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

const MAX_SOURCE_NESTING = 100;

class Printer {
  private readonly pieces: string[] = [];
  private length = 0;
  /** The lists and dictionaries being written, since one may hold itself. */
  private readonly open = new Set<Value>();

  /** A program pays for what it prints. Without a budget this writes source, for a reader. */
  constructor(
    private readonly room: number,
    private readonly budget?: Budget,
  ) {}

  print(value: Value): string {
    this.value(value, 0);
    return this.pieces.join("");
  }

  private write(text: string): void {
    this.length += text.length;
    this.budget?.allow(this.length);
    this.pieces.push(text);
  }

  private value(value: Value, level: number): void {
    const isSource = !this.budget;
    this.budget?.create(2);
    if (typeof value === "string") this.write(isSource ? displayLiteral(value.slice(0, this.room)) : value);
    else if (typeof value === "function") this.write("<fn>");
    else if (typeof value !== "object" || value === null) this.write(`${value ?? "()"}`);
    else if (value instanceof Float) this.write(isSource ? floatSource(value.value) : floatText(value.value));
    else if (value instanceof Byte) this.write((isSource && byteText(value.value)) || `${value.value}`);
    else if (value instanceof Variant) this.variant(value, level);
    else if (value instanceof Fields) this.fields(value, level);
    else if (value instanceof Sequence && value.kind === "tuple")
      this.list("(", value.items, value.items.length === 1 ? ",)" : ")", level);
    else if (this.open.has(value)) this.write("[…]");
    else {
      this.open.add(value);
      if (value instanceof Dictionary) this.dictionary(value, level);
      else this.list("[", value.items, "]", level);
      this.open.delete(value);
    }
  }

  private list(opener: string, items: readonly Value[], closer: string, level: number, label?: Label): void {
    const inner = this.budget?.inside(level) ?? level + 1;
    const isTooDeep = !this.budget && inner > MAX_SOURCE_NESTING;
    this.write(isTooDeep ? `${opener}…` : opener);
    for (let index = 0; index < items.length && this.length <= this.room && !isTooDeep; index++) {
      if (index > 0) this.write(", ");
      label?.(index);
      this.value(items[index] ?? null, inner);
    }
    this.write(closer);
  }

  private variant({ tag: { declaration, name }, items }: Variant, level: number): void {
    if (this.budget) this.write(`${declaration.name}::`);
    else if (!isWrapper(declaration)) this.write(`${declaration.name}.`);
    this.write(name);
    if (items.length > 0) this.list("(", items, ")", level);
  }

  private fields({ struct, names, items }: Fields, level: number): void {
    if (struct) this.write(`${struct.name} `);
    const label: Label = (index) => this.write(`${names[index]}: `);
    if (items.length === 0) this.write("{}");
    else this.list("{ ", items, " }", level, struct && this.budget ? undefined : label);
  }

  private dictionary({ entries }: Dictionary, level: number): void {
    const keys = [...entries.keys()];
    this.list(keys.length === 0 ? "[:" : "[", [...entries.values()], "]", level, (index) => {
      this.value(keys[index] ?? null, level);
      this.write(": ");
    });
  }
}

/** Writes what stands before the part with this index. */
type Label = (index: number) => void;

const floatSource = (value: number): string => floatText(value).replace(/^-?\d+$/, "$&.0");

function byteText(code: number): string | undefined {
  const character = String.fromCharCode(code);
  return /[ -~]/.test(character) ? `b'${character.replace(/['\\]/, "\\$&")}'` : undefined;
}
