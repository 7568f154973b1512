import type { Details } from "../../checker/details.ts";
import type { Expr, Item } from "../../syntax/ast.ts";
import { ancestorsAt, type Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import type { Module } from "../../workspace/module.ts";
import { locate, type Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** Nodes that enclose each other, outermost first. */
export type Lineage = readonly Syntax[];

/**
 * A span of one unit, from which an edit is worked out. Spans of nodes count from the start of the unit, and edits from
 * the start of the file. A trial may replace the unit's tree, so all that is needed is read before the first.
 */
export class Site {
  readonly file: Module;
  /** Of the whole file. */
  readonly text: string;
  readonly item: Item;
  readonly lineage: Lineage;

  constructor(
    readonly workspace: Workspace,
    readonly unit: Unit,
    readonly span: Span,
    /** The example of the unit that the span is in, for those who can edit one. */
    readonly example?: Item,
  ) {
    this.file = unit.file;
    this.text = this.file.source().text;
    this.item = unit.item();
    this.lineage = this.lineageOf(span);
  }

  /** The span counts from the start of the file. There is no site for one that reaches into another item. */
  static at(workspace: Workspace, path: string, { start, end }: Span): Site | undefined {
    const found = workspace.module(path).unitAt(start);
    if (!found) return undefined;
    const span = { start: found.offset, end: found.offset + end - start };
    const isWithin = span.end <= found.unit.item().text.length && locate(found.unit, span).end === end;
    return isWithin ? new Site(workspace, found.unit, span) : undefined;
  }

  /** The first use after an edit checks the unit. */
  get details(): Details {
    return this.workspace.inspect(this.unit);
  }

  /** The innermost node, if that is an expression. */
  get expr(): Expr | undefined {
    return exprOf(this.lineage.at(-1));
  }

  lineageOf(span: Span): Lineage {
    return ancestorsAt((this.example ?? this.item).node, span);
  }

  locate(span: Span): Span {
    return locate(this.unit, span);
  }

  textOf({ start, end }: Span): string {
    return this.item.text.slice(start, end);
  }
}

export function exprOf(syntax: Syntax | undefined): Expr | undefined {
  return syntax?.sort === "expr" ? syntax.node : undefined;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
