import type { IOrAlt, TokenType } from "chevrotain";
import type * as ast from "../ast.ts";
import * as T from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import type { List, ListShape } from "./lists.ts";
import { errorExpr } from "./literal-rules.ts";
import { StatementRules } from "./statement-rules.ts";
import { errorType } from "./type-rules.ts";

/** What stands before an item's keyword. */
interface Opening {
  readonly start: number;
  readonly exported: boolean;
}

const ITEM_KEYWORDS = T.anyOf(T.Fn, T.Struct, T.Enum, T.Interface);

export abstract class ItemRules extends StatementRules {
  private opening: Opening = { start: 0, exported: false };

  /** Whether the scripting layer's `word` starts an item here. */
  private atItemWord(word: string): boolean {
    if (!this.atWord(word) || this.atLineStart(2)) return false;
    if (word === "import") return this.at(T.OpenBrace, 2) || this.at(T.Star, 2) || this.at(T.Identifier, 2);
    return this.at(T.Identifier, 2) || this.atAny(ITEM_KEYWORDS, 2);
  }

  protected atItem(): boolean {
    if (this.at(T.Fn)) return !this.at(T.OpenParen, 2);
    if (this.at(T.Struct) || this.at(T.Enum) || this.at(T.Interface)) return true;
    return (
      ["pub", "type", "const", "import", "declare"].some((word) => this.atItemWord(word)) ||
      this.atLostFn() ||
      this.lostItemWord(false) !== undefined
    );
  }

  /** The keyword that `Name { … }` lacks, going by its first member, unless that could be a struct literal. */
  private lostItemWord(surelyAnItem: boolean): "struct" | "enum" | "interface" | undefined {
    if (!this.at(T.Identifier) || !this.at(T.OpenBrace, 2) || !/^[A-Z]/.test(this.LA(1).image)) return undefined;
    if (this.at(T.Fn, 3) && this.at(T.Identifier, 4)) return "interface";
    if (this.at(T.Colon, 4)) return surelyAnItem || this.at(T.PrimitiveWord, 5) ? "struct" : undefined;
    return /^[A-Z]/.test(this.LA(3).image) ? "enum" : undefined;
  }

  private atKeyword(type: TokenType): boolean {
    return this.at(type) || this.lostItemWord(true) === type.name;
  }

  private keyword(type: TokenType): void {
    if (!this.accept(type)) this.report(this.spanOf(this.LA(1)), `expected \`${type.name}\` before this name`);
  }

  /** `name(a: i64) {` or `Type.name() -> str {`, which no statement looks like. */
  private atLostFn(): boolean {
    if (!this.at(T.Identifier) || !this.atLineStart()) return false;
    if (this.atOtherWordForFn()) return true;
    return /^\w+(\.\w+)?(<[^()]*>)?\((\w+: |self\b.*\{|[\w, ]*\) *(->|=>|\{|is (io|pure|alloc|panic)\b))/.test(
      this.restOfLine(),
    );
  }

  /** `func name(` or `def name(`. */
  private atOtherWordForFn(): boolean {
    return /^(f[a-z]{1,7}|def|nf) +\w+\(.*(\{|=>)/.test(this.restOfLine()) && this.at(T.Identifier);
  }

  private readonly declarations: IOrAlt<ast.ItemNode>[] = [
    { GATE: () => this.atKeyword(T.Struct), ALT: () => this.parse(this.structItem) },
    { GATE: () => this.atKeyword(T.Enum), ALT: () => this.parse(this.enumItem) },
    { GATE: () => this.atKeyword(T.Interface), ALT: () => this.parse(this.interfaceItem) },
    { GATE: () => this.atWord("type") || this.at(T.Equals, 2), ALT: () => this.parse(this.aliasItem) },
    { GATE: () => this.atWord("const"), ALT: () => this.parse(this.constItem) },
    { GATE: () => this.atWord("import"), ALT: () => this.parse(this.importItem) },
    { ALT: () => this.parse(this.functionItem, false) },
  ];

  protected readonly declaration: Rule<ast.ItemNode> = this.rule("declaration", () => {
    const start = this.here();
    const pub = this.option(0, { GATE: () => this.atWord("pub"), DEF: () => this.take(T.Identifier) });
    this.opening = { start, exported: pub !== undefined };
    const node = this.or(0, this.declarations);
    if (pub && node.kind === "import") this.report(this.spanOf(pub), "an import cannot be `pub`");
    this.accept(T.Semicolon);
    return node;
  });

  private readonly typeParams: Rule<ast.TypeParamNode[]> = this.rule("typeParams", () => {
    const element = (): ast.TypeParamNode => ({
      name: this.typeParamName(),
      bound: this.option(1, {
        GATE: () => this.atWord("extends") || this.at(T.Colon),
        DEF: () => {
          this.expectWord("extends", "before the bound");
          this.accept(T.Colon);
          return this.parse(this.type);
        },
      }),
    });
    return this.option(0, () => this.angleList("these type parameters", element)) ?? [];
  });

  private typeParamName(): ast.Name {
    const name = this.declaredName("a name for the type parameter", T.Greater, T.Comma);
    if (name.text === "" && !this.at(T.OpenParen) && !this.at(T.OpenBrace)) this.skipGroup();
    return name;
  }

  private readonly functionItem: Rule<ast.FunctionItem, [boolean]> = this.rule(
    "functionItem",
    (inInterface: boolean): ast.FunctionItem => {
      const { start, exported } = inInterface ? { start: this.here(), exported: false } : this.opening;
      const declared =
        this.option(0, { GATE: () => this.atWord("declare"), DEF: () => this.take(T.Identifier) }) !== undefined;
      if (!this.accept(T.Fn))
        this.report(this.spanOf(this.atEnd() ? this.LA(0) : this.LA(1)), "expected `fn` to declare a function");
      this.accept(T.Identifier, this.atOtherWordForFn());
      const first = this.declaredName("a name for the function", T.OpenParen, T.Dot);
      const method = this.option(1, {
        GATE: () =>
          !inInterface && (this.at(T.Dot) || (this.at(T.Identifier) && this.at(T.OpenParen, 2) && !this.atLineStart())),
        DEF: () => (this.expect(T.Dot, "between the type and its method"), this.nameAfterDot()),
      });
      const typeParams = this.parse(this.typeParams);
      const parts = this.parse(this.functionParts, !declared && !inInterface);
      if (parts.body && (declared || inInterface)) {
        this.report(first, `${declared ? "a declared function" : "a method of an interface"} has no body`);
      }
      const body = parts.arrow && parts.body ? this.ended(parts.body) : parts.body;
      const { params, broken, result, effects, arrow } = parts;
      const [owner, name] = method ? [first, method] : [undefined, first];
      return {
        kind: "function",
        start,
        end: this.behind(),
        exported,
        declared,
        owner,
        name,
        typeParams,
        params,
        broken,
        result,
        effects,
        arrow,
        body,
      };
    },
  );

  private heading(what: string): Opening & { name: ast.Name; typeParams: ast.TypeParamNode[] } {
    const name = this.declaredName(`a name for the ${what}`, T.OpenBrace, T.Equals);
    return {
      start: this.opening.start,
      exported: this.opening.exported,
      name,
      typeParams: this.parse(this.typeParams),
    };
  }

  private members<Member>(shape: Omit<ListShape<Member>, "closer">): List<Member> {
    const stumbles = this.stumbles;
    const opener = this.openBrace(`to start ${shape.what}`);
    const list = opener
      ? this.list(opener, { closer: T.CloseBrace, ...shape })
      : { elements: [], trailingComma: false };
    return { elements: list.elements, trailingComma: list.trailingComma, broken: this.stumbles > stumbles };
  }

  private readonly structItem: Rule<ast.StructItem> = this.rule("structItem", (): ast.StructItem => {
    this.keyword(T.Struct);
    const heading = this.heading("struct");
    const element = (): ast.FieldDeclaration => {
      const field = this.parse(this.fieldDeclaration);
      if (field.optional) this.report(field.name, "a field of a struct cannot be optional; add `| None` to its type");
      return field.optional ? { ...field, type: errorType(field.type) } : field;
    };
    const { elements: fields, broken } = this.members({ what: "this struct", starts: () => this.at(T.Word), element });
    return { kind: "struct", ...heading, end: this.behind(), fields, broken };
  });

  private readonly enumItem: Rule<ast.EnumItem> = this.rule("enumItem", (): ast.EnumItem => {
    this.keyword(T.Enum);
    const heading = this.heading("enum");
    const element = (): ast.VariantDeclaration => ({
      name: this.nameOf(this.take(T.Identifier)),
      payload: this.option(0, () => this.parse(this.payload)) ?? [],
    });
    const { elements, broken } = this.members({ what: "this enum", starts: () => this.at(T.Identifier), element });
    return { kind: "enum", ...heading, end: this.behind(), variants: elements, broken };
  });

  private readonly payload: Rule<ast.TypeNode[]> = this.rule("payload", () => this.typeList("this variant").elements);

  private readonly interfaceItem: Rule<ast.InterfaceItem> = this.rule("interfaceItem", (): ast.InterfaceItem => {
    this.keyword(T.Interface);
    const heading = this.heading("interface");
    const { elements: methods, broken } = this.members({
      what: "this interface",
      starts: () => this.at(T.Fn) || (this.at(T.Identifier) && this.at(T.OpenParen, 2)),
      element: () => this.parse(this.functionItem, true),
      commaOptionalAfter: () => true,
    });
    return { kind: "interface", ...heading, end: this.behind(), methods, broken };
  });

  private readonly aliasItem: Rule<ast.AliasItem> = this.rule("aliasItem", (): ast.AliasItem => {
    this.expectWord("type", "or `const` before this name");
    const heading = this.heading("type");
    this.expect(T.Equals, "and the type");
    const type = this.parse(this.type);
    const rest = errorExpr(type);
    return { kind: "alias", ...heading, type: this.ended(rest) === rest ? type : errorType(type), end: this.behind() };
  });

  private readonly constItem: Rule<ast.ConstItem> = this.rule("constItem", (): ast.ConstItem => {
    this.take(T.Identifier);
    const name = this.declaredName("a name for the constant", T.Equals);
    const type = this.option(0, () => (this.take(T.Colon), this.parse(this.type)));
    this.expect(T.Equals, "and the value of this constant");
    const value = this.ended(this.parse(this.expression));
    return { kind: "const", ...this.opening, end: this.behind(), name, typeParams: [], type, value };
  });

  private readonly importItem: Rule<ast.ImportItem> = this.rule("importItem", (): ast.ImportItem => {
    this.take(T.Identifier);
    const alias = (): ast.Name => (this.expectWord("as", "and a name"), this.declaredName("a name after `as`"));
    const namespace = this.option(0, () => (this.take(T.Star), alias()));
    const element = (): ast.ImportItem["names"][number] => ({
      name: this.nameOf(this.take(T.Identifier)),
      alias: this.option(1, { GATE: () => this.atWord("as"), DEF: alias }),
    });
    const starts = (): boolean => this.at(T.Identifier) && !(this.atWord("from") && this.at(T.OpenQuote, 2));
    const names = this.or(0, [
      { GATE: () => namespace !== undefined, ALT: () => [] },
      { ALT: () => this.members({ what: "the names to import", starts, element }).elements },
    ]);
    this.expectWord("from", "and the path of the file");
    const from = this.option(3, () => this.parse(this.importPath));
    if (!from) this.missing('the path of the file, such as `"./util.qala"`');
    this.ended(errorExpr({ start: 0, end: 0 }));
    const known = from?.value === undefined ? undefined : { start: from.start, end: from.end, value: from.value };
    return { kind: "import", start: this.opening.start, end: this.behind(), names, namespace, from: known };
  });

  private readonly importPath = this.rule("importPath", () => {
    const { start, end, plain, broken } = this.stringParts(() => this.inner());
    if (plain === undefined) this.report({ start, end }, "the path of an import cannot interpolate");
    return { start, end, value: broken ? undefined : plain };
  });
}
