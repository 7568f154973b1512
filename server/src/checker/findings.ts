// What checking one item produces. Spans count from the start of the item.
import type { Local } from "../binder/bindings.ts";
import type { Severity } from "../text/diagnostic.ts";
import type { Span } from "../text/span.ts";
import type { Declaration, FunctionType, ParamType, Type } from "../types/type.ts";
import type { Reason } from "./flow/fact.ts";
import type { FileScope, ItemSymbol } from "./symbols.ts";

export interface Wording {
  readonly code: string;
  readonly message: string;
  readonly help?: string | undefined;
  /** An error, unless it says otherwise. */
  readonly severity?: Severity;
  readonly unnecessary?: boolean;
  /** The name that could not be found. */
  readonly unknown?: string;
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Problem extends Wording {
  readonly span: Span;
  readonly related: readonly Note[];
  /** Of the problems in a file that share this key, only the first is shown. */
  readonly once?: string | undefined;
}

/** How a variable or a part of one came to have its type at one spot. */
export interface Narrowing {
  readonly declared: Type;
  readonly reasons: readonly Reason[];
}

/** What one name in the text refers to. */
export type Referent =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly narrowing?: Narrowing }
  | {
      readonly kind: "field";
      readonly name: string;
      readonly type: Type;
      readonly owner?: Type | undefined;
      readonly narrowing?: Narrowing | undefined;
    }
  | { readonly kind: "item"; readonly symbol: ItemSymbol; readonly instance?: FunctionType | undefined }
  | { readonly kind: "variant"; readonly declaration: Declaration; readonly name: string }
  | { readonly kind: "interfaceMethod"; readonly declaration: Declaration; readonly name: string }
  | { readonly kind: "typeParam"; readonly param: ParamType }
  | { readonly kind: "namespace"; readonly name: string; readonly file: FileScope }
  | { readonly kind: "unknown"; readonly name: string };

export interface Occurrence {
  readonly span: Span;
  readonly referent: Referent;
}

/** What stands before a `.`, with the span of the name after it. */
export interface Access {
  readonly span: Span;
  readonly owner:
    | Type
    | { readonly kind: "static"; readonly declaration: Declaration }
    | { readonly kind: "namespace"; readonly file: FileScope };
}

export class Findings {
  readonly problems: Problem[] = [];
  readonly occurrences: Occurrence[] = [];
  readonly accesses: Access[] = [];
  /** The top-level names that the item mentions. */
  readonly mentions = new Set<string>();

  /** Some pass has met an error, though it may have been thrown away since. */
  stumbled = false;

  /** Only an editor's questions need more than the problems. */
  constructor(readonly detailed: boolean) {}

  report({ start, end }: Span, wording: Wording, related: readonly Note[] = [], once?: string): void {
    this.stumbled ||= wording.severity === undefined;
    this.problems.push({ ...wording, span: { start, end }, related, once });
  }

  get hasErrors(): boolean {
    return this.problems.some(({ severity }) => severity === undefined);
  }

  refer(span: Span, referent: Referent): void {
    if (this.detailed) this.occurrences.push({ span, referent });
  }

  access(span: Span, owner: Access["owner"]): void {
    if (this.detailed) this.accesses.push({ span, owner });
  }

  /** Returns the way to forget what is found from now on. */
  checkpoint(): () => void {
    const lengths = [this.problems, this.occurrences, this.accesses].map((list) => [list, list.length] as const);
    return () => {
      for (const [list, length] of lengths) list.length = length;
    };
  }
}
