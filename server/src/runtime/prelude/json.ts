// The host's parser would put keys such as "1" first, and a dictionary keeps the order of the text.
import { LineMap } from "../../text/line-map.ts";
import { COST, type Budget } from "../budget.ts";
import { Fault } from "../faults.ts";
import { elements, text } from "../kinds.ts";
import { Dictionary, errOf, Float, listOf, NOTHING, okOf, type Callable, type Value } from "../values.ts";

const MAX_NESTING = 1000;
const SPACE = /[ \t\r\n]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

export function jsonFunctions(budget: Budget): Record<string, Callable> {
  return {
    parse_json(_, source) {
      budget.touch(2 * text(source).length);
      try {
        return okOf(new Reader(budget, text(source)).document());
      } catch (thrown) {
        if (thrown instanceof Malformed) return errOf(thrown.message);
        throw thrown;
      }
    },
    to_json: (_, value) => written(budget, value),
  };
}

function written(budget: Budget, whole: Value): string {
  const pieces: string[] = [];
  const open = new Set<Value>();
  let size = 0;
  const write = (piece: string): void => {
    budget.allow((size += piece.length));
    budget.work(COST.object + piece.length * COST.element);
    pieces.push(piece);
  };
  const visit = (value: Value, level: number): void => {
    if (value === NOTHING) return write("null");
    if (value instanceof Float) return write(JSON.stringify(value.value));
    if (typeof value === "string" || typeof value === "boolean") return write(JSON.stringify(value));
    if (open.has(value)) throw new Fault("this value holds itself, which JSON cannot say");
    open.add(value);
    const [inner, isObject] = [budget.inside(level), value instanceof Dictionary];
    let separator = "";
    write(isObject ? "{" : "[");
    for (const [key, held] of value instanceof Dictionary ? value.entries : elements(value).entries()) {
      write(isObject ? `${separator}${JSON.stringify(text(key))}:` : separator);
      visit(held, inner);
      separator = ",";
    }
    write(isObject ? "}" : "]");
    open.delete(value);
  };
  visit(whole, 0);
  return pieces.join("");
}

class Malformed {
  constructor(readonly message: string) {}
}

class Reader {
  private at = 0;

  constructor(
    private readonly budget: Budget,
    private readonly source: string,
  ) {}

  document(): Value {
    const value = this.value(0);
    this.match(SPACE);
    return this.at === this.source.length ? value : this.fail("the end of the text");
  }

  private value(depth: number): Value {
    if (depth > MAX_NESTING) this.fail(`at most ${MAX_NESTING} levels of nesting`);
    this.budget.create(3);
    if (this.take("null")) return NOTHING;
    if (this.take("true")) return true;
    if (this.take("false")) return false;
    if (this.take('"')) return this.restOfString();
    if (this.take("[")) {
      const list = listOf([]);
      this.sequence("]", () => list.items.push(this.value(depth + 1)));
      return list;
    }
    if (!this.take("{")) return new Float(Number(this.match(NUMBER) || this.fail("a value")));
    const dictionary = new Dictionary();
    this.budget.work(COST.dictionary);
    this.sequence("}", () => {
      const key = this.take('"') ? this.restOfString() : this.fail("a key in double quotes");
      dictionary.set(key, this.take(":") ? this.value(depth + 1) : this.fail("`:`"));
    });
    return dictionary;
  }

  private sequence(closer: string, read: () => void): void {
    if (this.take(closer)) return;
    do read();
    while (this.take(","));
    if (!this.take(closer)) this.fail(`\`,\` or \`${closer}\``);
  }

  private restOfString(): string {
    const start = this.at - 1;
    do this.match(PLAIN_TEXT);
    while (this.match(ESCAPE));
    if (this.source[this.at] !== '"') this.fail(this.source[this.at] === "\\" ? "a valid escape" : 'a closing `"`');
    // Half of a surrogate pair is no code point.
    const units: string = JSON.parse(this.source.slice(start, ++this.at));
    return units.replace(/\p{Surrogate}/gu, "\ufffd");
  }

  private take(word: string): boolean {
    this.match(SPACE);
    if (!this.source.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    if (pattern.test(this.source)) this.at = pattern.lastIndex;
    return this.source.slice(start, this.at);
  }

  private fail(expected: string): never {
    const { line, character } = new LineMap(this.source).positionAt(this.at);
    const column = [...this.source.slice(this.at - character, this.at)].length;
    throw new Malformed(`expected ${expected} at line ${line + 1}, column ${column + 1}`);
  }
}
