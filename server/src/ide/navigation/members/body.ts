// What is known of one unit's code while its flows are followed.
import type { Details, Invocation } from "../../../checker/details.ts";
import type { Call, Expr, Literal, Name } from "../../../syntax/ast.ts";
import type { Span } from "../../../text/span.ts";
import { literal, UNKNOWN } from "../../../types/constructors.ts";
import { isPoison } from "../../../types/members.ts";
import type { Type } from "../../../types/type.ts";
import type { Mention } from "../mentions.ts";
import type { Flows } from "./flows.ts";
import { Place } from "./places.ts";
import { shapeOfForms, type Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";
import type { Written } from "./written.ts";

const PRINTERS = new Set(["print", "println", "eprintln", "fail"]);

export class Body {
  readonly flows: Flows;
  readonly values = new Map<Expr, Shape>();
  readonly places = new Map<Expr, Place>();
  /** By the name in their declaration. */
  private readonly variables = new Map<Name, Shape>();
  /** What is returned from the functions that have yet to be reached. */
  readonly exits: { readonly at: Span; readonly value: Shape }[] = [];
  readonly mentions: ReadonlyMap<Span, Mention>;
  readonly invocations: ReadonlyMap<Call, Invocation>;
  /** Text that is only shown. A key in it follows a rename, as the fields of a printed record do. */
  readonly printed: ReadonlySet<Expr>;
  private readonly roots = new Map<Name, Place>();

  constructor(
    readonly shapes: Shapes,
    readonly written: Written,
    readonly details: Details,
    mentions: readonly Mention[],
  ) {
    this.flows = shapes.flows;
    this.mentions = new Map(mentions.map((mention) => [mention.node, mention]));
    this.invocations = new Map(details.invocations.map((invocation) => [invocation.call, invocation]));
    this.printed = new Set(details.invocations.filter(isPrinting).flatMap(({ call }) => call.args));
  }

  valueOf(expr: Expr | undefined): Shape {
    return (expr && this.values.get(expr)) ?? this.shapes.unknown;
  }

  /** Nothing, if the expression has an error. */
  typeOf(expr: Expr): Type | undefined {
    const type = this.details.typed(expr)?.type;
    return type && !isPoison(type) ? type : undefined;
  }

  /** Of a variable or a field, as it is narrowed there. */
  typeOfName(name: Name): Type {
    const referent = this.details.referentOf(name);
    return referent && "type" in referent ? referent.type : UNKNOWN;
  }

  /** Where a name's variable is declared, if it is one. */
  declarationOf(name: Name): Name | undefined {
    const [target] = this.mentions.get(name)?.targets ?? [];
    return target?.kind === "variable" ? target.name : undefined;
  }

  /** Gives a variable the shape that is written for it. */
  declare(declared: Name, written: Shape): void {
    // `typeof` is unfolded without the body at hand, and goes by the origin.
    if (this.written.isSubjectOfTypeof(declared)) this.flows.flow(written, this.variable(declared));
    this.variables.set(declared, written);
  }

  variable(declared: Name): Shape {
    const known =
      this.variables.get(declared) ?? this.shapes.inferred(this.typeOfName(declared), this.shapes.originOf(declared));
    this.variables.set(declared, known);
    return known;
  }

  placeOfVariable(declared: Name): Place {
    const place = this.roots.get(declared) ?? new Place(this.shapes);
    this.roots.set(declared, place);
    return place;
  }

  /** An expression that is no place has one that nothing else reaches. */
  placeOf(expr: Expr): Place {
    return this.places.get(expr) ?? new Place(this.shapes);
  }

  constant(node: Literal): Shape {
    if (node.type === "str") return shapeOfForms([{ type: literal(node.value), site: node }]);
    return this.shapes.inferred(this.typeOf(node) ?? UNKNOWN);
  }
}

function isPrinting({ targets: [target] }: Invocation): boolean {
  const symbol = target?.callable.symbol;
  return symbol !== undefined && symbol.file.isPrelude && PRINTERS.has(symbol.name);
}
