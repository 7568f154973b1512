import type { IOrAlt } from "chevrotain";
import type { Span } from "../../text/span.ts";
import type { ErrorExpr, Literal, Pattern } from "../ast.ts";
import * as T from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import type { List } from "./lists.ts";
import { TypeRules } from "./type-rules.ts";

const STARTS = T.anyOf(T.Identifier, T.Is, T.OpenParen, T.OpenQuote, T.Numeral, T.Minus, T.BoolWord, T.Byte);

export function errorPattern({ start, end }: Span, parts: readonly Pattern[] = []): Pattern {
  return { kind: "error", start, end, parts };
}

export abstract class PatternRules extends TypeRules {
  protected atPattern(): boolean {
    return this.atAny(STARTS);
  }

  protected readonly pattern: Rule<Pattern> = this.rule("pattern", () =>
    this.nested((): Pattern => {
      const stumbles = this.stumbles;
      const first = this.parse(this.singlePattern);
      const options = [first];
      this.many(0, () => {
        this.take(T.Bar);
        options.push(this.parse(this.singlePattern));
      });
      const span = { start: first.start, end: this.endFrom(first.start) };
      if (this.stumbles > stumbles) return errorPattern(span, options);
      return options.length === 1 ? first : { kind: "alternatives", ...span, options };
    }, errorPattern),
  );

  private readonly singlePatterns: IOrAlt<Pattern>[] = [
    { GATE: () => this.at(T.Is) || this.at(T.Is, 2), ALT: () => this.parse(this.typePattern) },
    { ALT: () => this.parse(this.namedPattern) },
    { ALT: () => this.parse(this.tuplePattern) },
    { ALT: () => this.parse(this.stringPattern) },
    { ALT: () => literalPattern(this.signedNumber()) },
    { ALT: () => literalPattern(this.bool()) },
    { ALT: () => literalPattern(this.byte()) },
    { ALT: () => errorPattern(this.missingName("a pattern")) },
  ];

  private readonly singlePattern: Rule<Pattern> = this.rule("singlePattern", () => this.or(0, this.singlePatterns));

  private readonly typePattern: Rule<Pattern> = this.rule("typePattern", (): Pattern => {
    const start = this.here();
    const binding = this.accept(T.Identifier);
    this.take(T.Is);
    const type = this.parse(this.type);
    const name = binding && binding.image !== "_" ? this.nameOf(binding) : undefined;
    return { kind: "is", start, end: this.behind(), name, type };
  });

  private readonly namedPattern: Rule<Pattern> = this.rule("namedPattern", (): Pattern => {
    const start = this.here();
    const path = this.parse(this.path);
    const payload = this.option(0, { GATE: () => !this.atLineStart(), DEF: () => this.patternList() })?.elements;
    const end = this.behind();
    if (payload || path.length !== 1) return { kind: "variant", start, end, path, payload };
    return path[0].text === "_" ? { kind: "wildcard", start, end } : { kind: "name", start, end, name: path[0] };
  });

  protected readonly tuplePattern: Rule<Pattern> = this.rule("tuplePattern", (): Pattern => {
    const start = this.here();
    const { elements, trailingComma, broken } = this.patternList();
    const [only] = elements;
    if (broken) return errorPattern({ start, end: this.behind() }, elements);
    if (only && elements.length === 1 && !trailingComma) return only;
    return { kind: "tuple", start, end: this.behind(), elements };
  });

  private patternList(): List<Pattern> {
    return this.list(this.take(T.OpenParen), {
      closer: T.CloseParen,
      what: "this pattern",
      fillsGaps: true,
      starts: () => this.atPattern(),
      element: () => this.parse(this.pattern),
    });
  }

  private readonly stringPattern: Rule<Pattern> = this.rule("stringPattern", (): Pattern => {
    const { start, end, plain } = this.stringParts(() => this.parse(this.pattern));
    if (plain !== undefined) return literalPattern({ kind: "literal", start, end, type: "str", value: plain });
    this.report({ start, end }, "a pattern cannot interpolate; compare in a guard, or write `\\{` for a plain brace");
    return errorPattern({ start, end });
  });
}

function literalPattern(literal: Literal | ErrorExpr): Pattern {
  if (literal.kind === "error") return errorPattern(literal);
  return { kind: "literal", start: literal.start, end: literal.end, literal };
}
