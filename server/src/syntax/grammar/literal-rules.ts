import { shift, type Span } from "../../text/span.ts";
import type { ErrorExpr, Expr, Literal } from "../ast.ts";
import { decodeByte, decodeNumber, decodeText } from "../literals.ts";
import type { ScannedString } from "../string-scanner.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import { Lists } from "./lists.ts";

export function errorExpr({ start, end }: Span, parts: readonly Expr[] = []): ErrorExpr {
  return { kind: "error", start, end, parts };
}

export interface StringParts<Hole> extends Span {
  readonly parts: (string | Hole)[];
  /** The text, when nothing is interpolated. */
  readonly plain: string | undefined;
  readonly broken: boolean;
}

/** Numbers, bytes and strings, which expressions, patterns and types all use. */
export abstract class LiteralRules extends Lists {
  protected unclosedStrings: ReadonlyMap<number, ScannedString> = new Map();
  /** An unclosed string may have swallowed a brace, so the braces of this item prove nothing. */
  protected hadUnclosedString = false;

  protected number(negated: boolean): Literal | ErrorExpr {
    const token = this.take(T.Numeral);
    return this.decoded(token, decodeNumber(token.image, negated));
  }

  protected signedNumber(): Literal | ErrorExpr {
    const start = this.here();
    const negated = this.accept(T.Minus) !== undefined;
    if (!this.RECORDING_PHASE && !this.at(T.Numeral)) return errorExpr(this.missing("a number after `-`"));
    const literal = this.number(negated);
    if (!negated || literal.kind === "error") return literal;
    if (literal.type === "i64") return { ...literal, start, value: -literal.value };
    return literal.type === "f64" ? { ...literal, start, value: -literal.value } : literal;
  }

  protected byte(): Literal | ErrorExpr {
    const token = this.take(T.Byte);
    const literal = this.decoded(token, decodeByte(token.image));
    if (literal.kind === "error" && !token.image.endsWith("'")) this.distrustLine(literal.start);
    return literal;
  }

  protected bool(): Literal {
    const token = this.take(T.BoolWord);
    const { start, end } = this.spanOf(token);
    return { kind: "literal", start, end, type: "bool", value: token.image === "true" };
  }

  private decoded(token: Token, decoded: ReturnType<typeof decodeByte | typeof decodeNumber>): Literal | ErrorExpr {
    const { start, end } = this.spanOf(token);
    if (!("problem" in decoded)) return { kind: "literal", start, end, ...decoded };
    this.reportToken({ start, end }, decoded.problem);
    return errorExpr({ start, end });
  }

  /** A string, with `hole` reading what stands between its braces. */
  protected stringParts<Hole>(hole: () => Hole): StringParts<Hole> {
    const quote = this.take(T.OpenQuote);
    const start = this.startOf(quote);
    const stumbles = this.stumbles;
    const unclosed = this.unclosedStrings.get(quote.startOffset);
    if (unclosed) this.reportUnclosed(start, unclosed);
    const parts: (string | Hole)[] = [];
    const readText = (): void => {
      const text = this.accept(T.StringText);
      if (!text) return;
      parts.push(decodeText(text.image, (span, why) => this.reportToken(shift(span, this.startOf(text)), why)));
    };
    readText();
    this.many(11, () => {
      this.take(T.OpenInterpolation);
      parts.push(hole());
      this.ACTION(() => this.skipToInterpolationEnd());
      this.accept(T.CloseInterpolation);
      readText();
    });
    this.accept(T.CloseQuote);
    const [first = ""] = parts;
    const plain = parts.length <= 1 && typeof first === "string" ? first : undefined;
    return { start, end: this.behind(), parts, plain, broken: this.stumbles > stumbles };
  }

  private skipToInterpolationEnd(): void {
    if (this.at(T.CloseInterpolation) || this.atEnd()) return;
    this.unexpected("`}` to close this interpolation (write `\\{` for a plain brace)");
    for (let open = 0; !this.atEnd() && (open > 0 || !this.at(T.CloseInterpolation)); this.advance()) {
      if (this.at(T.OpenInterpolation)) open++;
      else if (this.at(T.CloseInterpolation)) open--;
    }
  }

  private reportUnclosed(start: number, { end, unclosed }: ScannedString): void {
    const lineEnd = end - this.base;
    const brace = unclosed?.interpolation;
    const message =
      brace === undefined
        ? 'expected `"` to close this string before the end of the line'
        : "expected `}` to close the interpolation in this string (write `\\{` for a plain brace)";
    this.report({ start, end: lineEnd }, message);
    this.hadUnclosedString = true;
    if (brace !== undefined) this.guessed.push({ start: brace - this.base, end: lineEnd });
  }
}
