// The syntax tree. Every span counts from the start of its item, so a tree stays valid when its item moves.
import type { Span } from "../text/span.ts";

/** A name that has not been typed yet has empty text. */
export interface Name extends Span {
  readonly text: string;
}

/** A node with this flag had a syntax error in its own list, so nothing is said about what the list lacks. */
interface MayBeBroken {
  readonly broken: boolean;
}

// Types

export type TypeNode =
  | (Span & { readonly kind: "error" })
  | (Span & { readonly kind: "keyword"; readonly name: TypeKeyword })
  | NamedTypeNode
  | (Span & { readonly kind: "literal"; readonly value: bigint | string | boolean })
  | (Span & { readonly kind: "list"; readonly element: TypeNode })
  | (Span & { readonly kind: "array"; readonly element: TypeNode; readonly length: bigint })
  | (Span & { readonly kind: "dictionary"; readonly key: TypeNode; readonly value: TypeNode })
  | (Span & { readonly kind: "tuple"; readonly elements: readonly TypeNode[] })
  | (Span & { readonly kind: "record"; readonly fields: readonly FieldDeclaration[]; readonly open: boolean })
  | (Span & { readonly kind: "function"; readonly params: readonly TypeNodeParam[]; readonly result: ResultNode })
  | (Span & { readonly kind: "union" | "intersection"; readonly members: readonly TypeNode[] })
  | (Span & { readonly kind: "readonly"; readonly operand: TypeNode })
  | ComputedTypeNode;

export type TypeKeyword = "i64" | "f64" | "bool" | "str" | "byte" | "void" | "any" | "never";

/** `Shape`, `Shape.Circle`, `geo.Shape`, `Option<T>`. */
export interface NamedTypeNode extends Span {
  readonly kind: "named";
  readonly path: readonly [Name, ...Name[]];
  readonly args: readonly TypeNode[] | undefined;
}

export type ComputedTypeNode = Span &
  (
    | { readonly kind: "keyof"; readonly operand: TypeNode }
    | { readonly kind: "typeof"; readonly path: readonly Name[] }
    | { readonly kind: "infer"; readonly name: Name }
    | { readonly kind: "indexed"; readonly target: TypeNode; readonly key: TypeNode }
    | { readonly kind: "template"; readonly parts: readonly (string | TypeNode)[] }
    | {
        readonly kind: "mapped";
        readonly key: Name;
        readonly keys: TypeNode;
        readonly presence: "kept" | "optional" | "required";
        readonly value: TypeNode;
      }
    | {
        readonly kind: "conditional";
        readonly subject: TypeNode;
        readonly pattern: TypeNode;
        readonly whenTrue: TypeNode;
        readonly whenFalse: TypeNode;
      }
  );

export interface TypeNodeParam {
  readonly name: Name | undefined;
  readonly type: TypeNode;
}

export interface FieldDeclaration {
  readonly name: Name;
  readonly optional: boolean;
  readonly type: TypeNode;
}

/** `x is T`, `implies x is T`, `asserts x is T` or `asserts x`. */
export interface PredicateNode extends Span {
  readonly kind: "predicate";
  readonly mode: "is" | "implies" | "asserts";
  readonly param: Name;
  readonly type: TypeNode | undefined;
}

export type ResultNode = TypeNode | PredicateNode;

export interface TypeParamNode {
  readonly name: Name;
  readonly bound: TypeNode | undefined;
}

// Patterns

export type Pattern =
  | (Span & { readonly kind: "error"; readonly parts: readonly Pattern[] })
  | (Span & { readonly kind: "wildcard" })
  /** A binding, or a variant if one has that name. */
  | (Span & { readonly kind: "name"; readonly name: Name })
  | (Span & { readonly kind: "literal"; readonly literal: Literal })
  | VariantPattern
  | (Span & { readonly kind: "tuple"; readonly elements: readonly Pattern[] })
  | (Span & { readonly kind: "is"; readonly name: Name | undefined; readonly type: TypeNode })
  | (Span & { readonly kind: "alternatives"; readonly options: readonly Pattern[] });

export interface VariantPattern extends Span {
  readonly kind: "variant";
  readonly path: readonly [Name, ...Name[]];
  readonly payload: readonly Pattern[] | undefined;
}

// Expressions

export type Literal = Span & { readonly kind: "literal" } & (
    | { readonly type: "i64"; readonly value: bigint }
    | { readonly type: "f64" | "byte"; readonly value: number }
    | { readonly type: "str"; readonly value: string }
    | { readonly type: "bool"; readonly value: boolean }
  );

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = ArithmeticOperator | ".." | "..=" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "in";

/** Stands for what could not be read. Its parts are still checked, each on its own. */
export type ErrorExpr = Span & { readonly kind: "error"; readonly parts: readonly Expr[] };
export type NameExpr = Name & { readonly kind: "name" };
export type Interpolation = Span & { readonly kind: "interpolation"; readonly parts: readonly (string | Expr)[] };
export type Tuple = Span & { readonly kind: "tuple"; readonly elements: readonly Expr[] };
export type Sequence = Span & MayBeBroken & { readonly kind: "sequence"; readonly elements: readonly Expr[] };
export type Repeat = Span & { readonly kind: "repeat"; readonly value: Expr; readonly count: Expr };
export type Dictionary = Span & { readonly kind: "dictionary"; readonly entries: readonly (readonly [Expr, Expr])[] };
export type RecordExpr = Span & MayBeBroken & { readonly kind: "record"; readonly fields: readonly FieldValue[] };
export type Member = Span & { readonly kind: "member"; readonly target: Expr; readonly name: Name };
export type Index = Span & { readonly kind: "index"; readonly target: Expr; readonly index: Expr };
export type Try = Span & { readonly kind: "try"; readonly target: Expr };
export type Unary = Span & { readonly kind: "unary"; readonly operator: "!" | "-"; readonly operand: Expr };
export type Comptime = Span & { readonly kind: "comptime"; readonly operand: Expr };
export type TypeTest = Span & { readonly kind: "is"; readonly operand: Expr; readonly type: TypeNode };
/** A whole run of one short-circuiting operator. */
export type Chain = Span & { readonly kind: "&&" | "||" | "or"; readonly operands: readonly Expr[] };
export type Return = Span & { readonly kind: "return"; readonly value: Expr | undefined };
export type Jump = Span & { readonly kind: "break" | "continue" };
export type Lambda = Span & FunctionParts & { readonly kind: "lambda"; readonly body: Expr };

export interface Block extends Span, MayBeBroken {
  readonly kind: "block";
  readonly statements: readonly Statement[];
  /** It follows a signature, a head or `else`, so it is no empty record whatever is expected. */
  readonly isBody: boolean;
}

/** A field without a name is a spread. */
export interface FieldValue {
  readonly name: Name | undefined;
  readonly value: Expr;
}

export interface StructLiteral extends Span, MayBeBroken {
  readonly kind: "struct";
  readonly path: readonly [Name, ...Name[]];
  readonly fields: readonly FieldValue[];
}

/** `x |> f(a)` is the call `f(x, a)` with `piped` set. */
export interface Call extends Span, MayBeBroken {
  readonly kind: "call";
  readonly callee: Expr;
  readonly args: readonly Expr[];
  readonly piped: boolean;
}

export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}

/** A whole `if … else if … else` chain. */
export interface If extends Span {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expr; readonly body: Block }[];
  readonly otherwise: Block | undefined;
}

export interface Match extends Span, MayBeBroken {
  readonly kind: "match";
  readonly subject: Expr;
  readonly arms: readonly Arm[];
}

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  readonly body: Expr;
}

export type Expr =
  | ErrorExpr
  | (Span & { readonly kind: "hole" })
  | (Span & { readonly kind: "group"; readonly inner: Expr })
  | Literal
  | Interpolation
  | NameExpr
  | Tuple
  | Sequence
  | Repeat
  | Dictionary
  | RecordExpr
  | StructLiteral
  | Member
  | Index
  | Call
  | Try
  | Unary
  | Comptime
  | Binary
  | TypeTest
  | Chain
  | Block
  | If
  | Match
  | Lambda
  | Return
  | Jump;

// Statements

export interface Let extends Span {
  readonly kind: "let";
  readonly mutable: boolean;
  readonly pattern: Pattern;
  readonly type: TypeNode | undefined;
  readonly value: Expr;
}

export interface Assign extends Span {
  readonly kind: "assign";
  /** The `+` of `+=`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly target: Expr;
  readonly value: Expr;
}

export type While = Span & { readonly kind: "while"; readonly condition: Expr; readonly body: Block };
export type For = Span & { readonly kind: "for"; readonly pattern: Pattern; readonly over: Expr; readonly body: Block };
export type Defer = Span & { readonly kind: "defer"; readonly action: Expr };
export type ExprStatement = Span & { readonly kind: "expression"; readonly expr: Expr; readonly semicolon: boolean };
export type Statement = Let | Assign | While | For | Defer | ExprStatement;

// Items

export type Effect = "io" | "alloc" | "panic";

/** `is pure` has no effects. */
export interface EffectClause extends Span {
  readonly effects: readonly Effect[];
}

/** `self` is a parameter of that name. */
export interface Param {
  readonly name: Name;
  readonly type: TypeNode | undefined;
  readonly defaultValue: Expr | undefined;
}

export interface FunctionParts extends MayBeBroken {
  readonly params: readonly Param[];
  readonly result: ResultNode | undefined;
  readonly effects: EffectClause | undefined;
  /** The body follows `=>`. */
  readonly arrow: boolean;
  readonly body: Expr | undefined;
}

interface Declaration extends Span {
  readonly name: Name;
  readonly exported: boolean;
  readonly typeParams: readonly TypeParamNode[];
}

export interface FunctionItem extends Declaration, FunctionParts {
  readonly kind: "function";
  /** The `T` of `fn T.m`. */
  readonly owner: Name | undefined;
  readonly declared: boolean;
}

export interface VariantDeclaration {
  readonly name: Name;
  readonly payload: readonly TypeNode[];
}

type Listing<Kind, Members> = Declaration & MayBeBroken & { readonly kind: Kind } & Members;
export type StructItem = Listing<"struct", { readonly fields: readonly FieldDeclaration[] }>;
export type EnumItem = Listing<"enum", { readonly variants: readonly VariantDeclaration[] }>;
export type InterfaceItem = Listing<"interface", { readonly methods: readonly FunctionItem[] }>;
export type AliasItem = Declaration & { readonly kind: "alias"; readonly type: TypeNode };

export interface ConstItem extends Declaration {
  readonly kind: "const";
  readonly type: TypeNode | undefined;
  readonly value: Expr;
}

export interface ImportItem extends Span {
  readonly kind: "import";
  readonly names: readonly { readonly name: Name; readonly alias: Name | undefined }[];
  readonly namespace: Name | undefined;
  /** Missing after a syntax error. */
  readonly from: (Span & { readonly value: string }) | undefined;
}

/** A run of top-level statements. */
export type ScriptItem = Span & { readonly kind: "script"; readonly body: Block };

export type NamedItem = FunctionItem | StructItem | EnumItem | InterfaceItem | AliasItem | ConstItem;
export type ItemNode = NamedItem | ImportItem | ScriptItem;

export interface SyntaxProblem {
  readonly code: "syntax" | "limit";
  readonly span: Span;
  readonly message: string;
  /** What to write in place of the span, if that is certain. */
  readonly replacement?: string | undefined;
  readonly related?: { readonly span: Span; readonly message: string } | undefined;
}

export interface Guessed extends Span {
  /** Only the grouping is in doubt, so a name that does not exist is still a mistake of its own. */
  readonly namesHold?: boolean;
}

/** The unit of work: one declaration with the comments above it, or one run of statements. */
export interface Item<Node extends ItemNode = ItemNode> {
  readonly node: Node;
  readonly text: string;
  readonly comments: readonly Span[];
  /** Where something is declared whose name has not been typed. */
  readonly lostNames: readonly Span[];
  readonly errors: readonly SyntaxProblem[];
  /** No syntax error can have cost it a statement, a use of a variable or a `return`. */
  readonly intact: boolean;
  /** Where recovery had to guess, so that a complaint about the meaning would be an echo of the syntax error. */
  readonly guessed: readonly Guessed[];
}
