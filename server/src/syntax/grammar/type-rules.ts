import type { IOrAlt } from "chevrotain";
import type { Span } from "../../text/span.ts";
import type { FieldDeclaration, Name, ResultNode, TypeKeyword, TypeNode, TypeNodeParam } from "../ast.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import { LiteralRules } from "./literal-rules.ts";

const KEYWORDS = new Map<string, TypeKeyword>(
  (["i64", "f64", "bool", "str", "byte", "void", "any", "never"] as const).map((word) => [word, word]),
);
const STARTS = T.anyOf(
  T.Identifier,
  T.PrimitiveWord,
  T.OpenBracket,
  T.OpenParen,
  T.OpenBrace,
  T.Fn,
  T.OpenQuote,
  T.Numeral,
  T.Minus,
  T.BoolWord,
  T.Bar,
);

export function errorType({ start, end }: Span): TypeNode {
  return { kind: "error", start, end };
}

export abstract class TypeRules extends LiteralRules {
  protected atType(distance = 1): boolean {
    return this.atAny(STARTS, distance);
  }

  /** A type with a syntax error anywhere in it is wholly unknown. */
  protected readonly type: Rule<TypeNode> = this.rule("type", () =>
    this.nested((): TypeNode => {
      const stumbles = this.stumbles;
      const subject = this.parse(this.unionType);
      const conditional =
        this.mayBeAt(T.Identifier) &&
        this.option(0, {
          GATE: () => this.atWord("extends") && this.atType(2),
          DEF: (): TypeNode => {
            this.take(T.Identifier);
            const pattern = this.parse(this.unionType);
            this.expect(T.Question, "and the type for when the test holds");
            const whenTrue = this.parse(this.type);
            this.expect(T.Colon, "and the type for when the test fails");
            const whenFalse = this.parse(this.type);
            return {
              kind: "conditional",
              start: subject.start,
              end: this.behind(),
              subject,
              pattern,
              whenTrue,
              whenFalse,
            };
          },
        });
      const type = conditional || subject;
      return this.stumbles > stumbles ? errorType(type) : type;
    }, errorType),
  );

  private readonly unionType: Rule<TypeNode> = this.rule("unionType", (): TypeNode => {
    this.accept(T.Bar);
    const first = this.parse(this.intersectionType);
    if (!this.mayBeAt(T.Bar)) return first;
    const members = [first];
    this.many(0, () => {
      this.take(T.Bar);
      members.push(this.parse(this.intersectionType));
    });
    return { kind: "union", start: first.start, end: this.behind(), members: members.slice() };
  });

  private readonly intersectionType: Rule<TypeNode> = this.rule("intersectionType", (): TypeNode => {
    const first = this.parse(this.prefixedType);
    if (!this.mayBeAt(T.Ampersand)) return first;
    const members = [first];
    this.many(0, () => {
      this.take(T.Ampersand);
      members.push(this.parse(this.prefixedType));
    });
    return { kind: "intersection", start: first.start, end: this.behind(), members };
  });

  private atOperator(word: string): boolean {
    return this.atWord(word) && !this.atLineStart(2) && this.atType(2) && !this.at(T.Bar, 2);
  }

  private readonly prefixes: IOrAlt<TypeNode>[] = [
    {
      GATE: () => this.atOperator("readonly") || this.atOperator("keyof"),
      ALT: () => {
        const word = this.nameOf(this.take(T.Identifier));
        const operand = this.nested(() => this.parse(this.prefixedType), errorType);
        return { kind: word.text === "keyof" ? "keyof" : "readonly", start: word.start, end: this.behind(), operand };
      },
    },
    {
      GATE: () => (this.atOperator("typeof") || this.atOperator("infer")) && this.at(T.Identifier, 2),
      ALT: () => {
        const { text, start } = this.nameOf(this.take(T.Identifier));
        const path = this.parse(this.path);
        const end = this.behind();
        return text === "typeof" ? { kind: "typeof", start, end, path } : { kind: "infer", start, end, name: path[0] };
      },
    },
    {
      ALT: () => {
        const target = this.or(1, this.primaryTypes);
        return this.mayBeAt(T.OpenBracket) ? this.parse(this.typeKeys, target) : target;
      },
    },
  ];

  /** `T[A][B]` has `T[A]` inside it, so each key is a level of nesting. */
  private readonly typeKeys: Rule<TypeNode, [TypeNode]> = this.rule("typeKeys", (target: TypeNode) => {
    const indexed = (): TypeNode => {
      const opener = this.take(T.OpenBracket);
      const key = this.parse(this.type);
      this.close(opener, T.CloseBracket, "this key");
      return this.parse(this.typeKeys, { kind: "indexed", start: target?.start, end: this.behind(), target, key });
    };
    return this.option(0, { GATE: () => !this.atLineStart(), DEF: () => this.nested(indexed, errorType) }) ?? target;
  });

  private readonly prefixedType: Rule<TypeNode> = this.rule("prefixedType", () => this.or(0, this.prefixes));

  private readonly primaryTypes: IOrAlt<TypeNode>[] = [
    { ALT: () => this.keywordType(this.take(T.PrimitiveWord)) },
    { GATE: () => this.atWord("any") || this.atWord("never"), ALT: () => this.keywordType(this.take(T.Identifier)) },
    { ALT: () => this.parse(this.namedType) },
    { ALT: () => this.parse(this.bracketType) },
    { ALT: () => this.parse(this.tupleType) },
    { GATE: () => this.at(T.OpenBracket, 2) && this.at(T.In, 4), ALT: () => this.parse(this.mappedType) },
    { GATE: () => this.atRecordType(), ALT: () => this.parse(this.recordType) },
    { GATE: () => !this.at(T.Identifier, 2), ALT: () => this.parse(this.functionType) },
    { ALT: () => this.parse(this.stringType) },
    { ALT: () => this.literalType(this.bool()) },
    { ALT: () => this.literalType(this.signedNumber()) },
    { ALT: () => errorType(this.missing("a type")) },
  ];

  /** In `fn f() -> { 1 }` the result is missing, and the braces are the body. */
  private atRecordType(): boolean {
    if (this.at(T.DotDot, 2) || this.at(T.Colon, 3) || this.at(T.Colon, 2)) return true;
    if (this.at(T.Question, 3) && this.at(T.Colon, 4)) return true;
    if (this.LA(0).tokenType !== T.Arrow && this.LA(0).tokenType !== T.Is) return true;
    if (this.LA(0).tokenType === T.Is && this.context !== "head" && this.at(T.CloseBrace, 2)) return true;
    const after = this.layout.after(this.LA(1));
    return after !== undefined && !this.layout.startsLine(after) && after.tokenType !== T.Else;
  }

  private keywordType(token: Token): TypeNode {
    const { start, end } = this.spanOf(token);
    return { kind: "keyword", start, end, name: KEYWORDS.get(token.image) ?? "any" };
  }

  private literalType(literal: ReturnType<LiteralRules["signedNumber"]>): TypeNode {
    const { start, end } = literal;
    if (literal.kind === "error") return errorType(literal);
    if (typeof literal.value !== "number") return { kind: "literal", start, end, value: literal.value };
    this.report(literal, "a float cannot be a type; only integers, strings, `true` and `false` can");
    return errorType(literal);
  }

  private readonly stringType: Rule<TypeNode> = this.rule("stringType", (): TypeNode => {
    const { start, end, parts, plain } = this.stringParts(() => this.parse(this.type));
    return plain === undefined
      ? { kind: "template", start, end, parts }
      : { kind: "literal", start, end, value: plain };
  });

  protected readonly path: Rule<[Name, ...Name[]]> = this.rule("path", () => {
    const path: [Name, ...Name[]] = [this.nameOf(this.take(T.Identifier))];
    this.many(0, () => {
      this.take(T.Dot);
      path.push(this.nameAfterDot());
    });
    return path;
  });

  protected nameAfterDot(): Name {
    const word = this.accept(T.Word, !this.atLineStart());
    return word ? this.nameOf(word) : { text: "", ...this.missing("a name after `.`") };
  }

  private readonly namedType: Rule<TypeNode> = this.rule("namedType", (): TypeNode => {
    const start = this.here();
    const path = this.parse(this.path);
    const args = this.option(0, () => this.angleList("these type arguments", () => this.parse(this.type)));
    return { kind: "named", start, end: this.behind(), path, args };
  });

  protected angleList<Element>(what: string, element: () => Element): Element[] {
    const opener = this.take(T.Less);
    return this.list(opener, { closer: T.Greater, what, starts: () => this.atType(), element }).elements;
  }

  private readonly bracketType: Rule<TypeNode> = this.rule("bracketType", (): TypeNode => {
    const start = this.here();
    const opener = this.take(T.OpenBracket);
    const element = this.parse(this.type);
    const value = this.option(0, () => (this.take(T.Colon), this.parse(this.type)));
    const length = this.option(1, { GATE: () => !value, DEF: () => (this.take(T.Semicolon), this.arrayLength()) });
    this.close(opener, T.CloseBracket, "this type");
    const end = this.behind();
    if (value) return { kind: "dictionary", start, end, key: element, value };
    return length === undefined
      ? { kind: "list", start, end, element }
      : { kind: "array", start, end, element, length };
  });

  private arrayLength(): bigint {
    const length = this.RECORDING_PHASE || this.at(T.Numeral) ? this.number(false) : undefined;
    if (length?.kind === "literal" && length.type === "i64") return length.value;
    if (length) this.report(length, "the length of an array is a whole number");
    else {
      this.missing("the length of the array, as a number");
      this.skipLine();
    }
    return 0n;
  }

  private readonly tupleType: Rule<TypeNode> = this.rule("tupleType", (): TypeNode => {
    const start = this.here();
    const { elements, trailingComma } = this.typeList("this type");
    const [only] = elements;
    if (!only) return { kind: "keyword", start, end: this.behind(), name: "void" };
    return elements.length === 1 && !trailingComma ? only : { kind: "tuple", start, end: this.behind(), elements };
  });

  protected typeList(what: string): { elements: TypeNode[]; trailingComma: boolean; broken: boolean } {
    const element = (): TypeNode => this.parse(this.type);
    return this.list(this.take(T.OpenParen), {
      closer: T.CloseParen,
      what,
      starts: () => this.atType(),
      fillsGaps: true,
      element,
    });
  }

  protected readonly fieldDeclaration: Rule<FieldDeclaration> = this.rule("fieldDeclaration", () => {
    const name = this.nameOf(this.take(T.Word));
    const optional = this.accept(T.Question) !== undefined;
    const colon = this.expect(T.Colon, "and the type of this field");
    const type = this.option(0, { GATE: () => !!colon || !this.atLineStart(), DEF: () => this.parse(this.type) });
    return { name, optional, type: type ?? errorType(name) };
  });

  private readonly recordType: Rule<TypeNode> = this.rule("recordType", (): TypeNode => {
    const start = this.here();
    let open = false;
    const { elements } = this.list(this.take(T.OpenBrace), {
      closer: T.CloseBrace,
      what: "this record type",
      starts: () => !open && (this.at(T.Word) || this.at(T.DotDot)),
      element: () =>
        this.or<FieldDeclaration[]>(0, [
          { ALT: () => [this.parse(this.fieldDeclaration)] },
          { ALT: () => ((open = !!this.take(T.DotDot)), []) },
        ]),
    });
    return { kind: "record", start, end: this.behind(), fields: elements.flat(), open };
  });

  private readonly mappedType: Rule<TypeNode> = this.rule("mappedType", (): TypeNode => {
    const start = this.here();
    const brace = this.take(T.OpenBrace);
    const bracket = this.take(T.OpenBracket);
    const key = this.declaredName("a name for the key");
    this.expect(T.In, "and the keys");
    const keys = this.parse(this.type);
    this.close(bracket, T.CloseBracket, "these keys");
    const removes = this.accept(T.Minus);
    const question = removes ? this.expect(T.Question, "after this `-`") : this.accept(T.Question);
    this.expect(T.Colon, "and the type of the fields");
    const value = this.parse(this.type);
    this.accept(T.Comma);
    this.close(brace, T.CloseBrace, "this mapped type");
    const presence = removes ? "required" : question ? "optional" : "kept";
    return { kind: "mapped", start, end: this.behind(), key, keys, presence, value };
  });

  private readonly functionType: Rule<TypeNode> = this.rule("functionType", (): TypeNode => {
    const start = this.here();
    const keyword = this.take(T.Fn);
    const { elements: params } = this.list(this.expect(T.OpenParen, "and the parameter types") ?? keyword, {
      closer: T.CloseParen,
      what: "these parameter types",
      starts: () => this.atType(),
      element: (): TypeNodeParam => {
        const name = this.option(0, {
          GATE: () => this.at(T.Colon, 2),
          DEF: () => {
            const word = this.take(T.Identifier);
            this.take(T.Colon);
            return this.nameOf(word);
          },
        });
        return { name, type: this.parse(this.type) };
      },
    });
    const arrow = this.expect(T.Arrow, "and the result of this function type, which may be `void`");
    const result = this.option(1, { GATE: () => !!arrow || !this.atLineStart(), DEF: () => this.parse(this.result) });
    const end = this.behind();
    return { kind: "function", start, end, params, result: result ?? errorType({ start, end }) };
  });

  private atPredicate(): boolean {
    const named = (distance: number): boolean => this.at(T.Identifier, distance) || this.at(T.Self, distance);
    if (this.atWord("implies") || this.atWord("asserts")) if (named(2) && !this.atLineStart(2)) return true;
    return named(1) && this.at(T.Is, 2) && this.atType(3);
  }

  /** What follows `->`. */
  protected readonly result: Rule<ResultNode> = this.rule("result", () =>
    this.or<ResultNode>(0, [
      { GATE: () => this.atPredicate(), ALT: () => this.parse(this.predicate) },
      { ALT: () => this.parse(this.type) },
    ]),
  );

  private readonly predicate: Rule<ResultNode> = this.rule("predicate", (): ResultNode => {
    const start = this.here();
    const word = this.option(0, { GATE: () => !this.at(T.Is, 2), DEF: () => this.take(T.Identifier).image });
    const mode = word === "implies" || word === "asserts" ? word : "is";
    const param = this.nameOf(this.take(T.Word));
    const type = this.option(1, {
      GATE: () => !this.at(T.EffectWord, 2),
      DEF: () => (this.take(T.Is), this.parse(this.type)),
    });
    const claim = type ?? (mode === "asserts" ? undefined : errorType(this.missing("`is` and a type")));
    return { kind: "predicate", start, end: this.behind(), mode, param, type: claim };
  });
}
