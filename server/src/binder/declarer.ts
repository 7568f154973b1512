import type * as ast from "../syntax/ast.ts";
import type { Bindings, Body, Closure, Local } from "./bindings.ts";
import { FlowBuilder } from "./flow-graph.ts";
import { Scope } from "./scope.ts";
import { descendantsOf, type Syntax } from "../syntax/walk.ts";

/** What the binder needs to know of the file around an item. */
export interface Surroundings {
  isVariant(name: string): boolean;
  isItem(name: string): boolean;
  readonly wantsSpots: boolean;
}

/** In a `match` pattern a capitalised name never binds. */
function bindsInArm(name: string, surroundings: Surroundings): boolean {
  return !/^[A-Z]/.test(name) && !surroundings.isVariant(name);
}

/** The half of the binder that deals with names: scopes, declarations and uses. */
export class Declarer {
  protected readonly flow = new FlowBuilder();
  protected scope = new Scope();
  protected body: Body = { start: this.flow.current, exits: [], results: undefined };
  /** Variables with a lower id were declared outside the enclosing `comptime`. */
  protected firstComptimeLocal = 0;
  protected innermost: Closure | undefined;
  readonly found: Bindings = {
    nodes: this.flow.nodes,
    locals: [],
    declarations: new Map(),
    uses: new Map(),
    globals: new Map(),
    methodCalls: new Set(),
    root: this.body,
    lambdas: new Map(),
    points: new Map(),
    loops: new Map(),
    ranges: new Map(),
    tests: new Set(),
    savedTests: new Map(),
    closures: new Map(),
    misplaced: new Map(),
    runtimeUses: new Set(),
    duplicates: [],
    partlyBound: [],
    typeQueries: new Map(),
    spots: new Map(),
  };

  constructor(
    protected readonly surroundings: Surroundings,
    private readonly mayQueryTypes: boolean,
    private readonly wantsSpots = surroundings.wantsSpots,
  ) {}

  /** A type mentions variables only after `typeof`, which hardly any item has. */
  protected written(root: Syntax): void {
    for (const { sort, node } of this.mayQueryTypes ? descendantsOf(root) : []) {
      const name = sort === "type" && node.kind === "typeof" ? node.path[0] : undefined;
      const local = name && this.scope.lookup(name.text);
      if (!local) continue;
      local.isRead = true;
      this.found.typeQueries.set(name, local);
    }
  }

  protected writtenType(node: ast.ResultNode | undefined): void {
    if (node && this.mayQueryTypes) this.written({ sort: "type", node });
  }

  protected mark(node: ast.Expr | ast.Statement): void {
    if (!this.wantsSpots || this.found.spots.has(node)) return;
    this.found.spots.set(node, { scope: this.scope, at: this.flow.current, nextLocal: this.found.locals.length });
  }

  protected scoped<Result>(walk: () => Result): Result {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const result = walk();
    this.scope = outer;
    return result;
  }

  protected declare(name: ast.Name, role: Local["role"], mutable = false): Local {
    const local: Local = {
      id: this.found.locals.length,
      name,
      role,
      mutable,
      body: this.body,
      declaredAt: this.flow.current,
      shadows: this.scope.lookup(name.text),
      isRead: false,
      isShared: false,
      assignments: [],
    };
    this.found.locals.push(local);
    this.found.declarations.set(name, local);
    if (name.text !== "" && name.text !== "_") this.scope.declare(local);
    return local;
  }

  protected declareParameter(name: ast.Name): void {
    const first = this.scope.own(name.text);
    const local = this.declare(name, "parameter");
    if (!first) return;
    this.found.duplicates.push({ name: local.name, first: first.name });
    this.scope.declare(first);
  }

  protected use(name: ast.NameExpr, reads: boolean): Local | undefined {
    this.mark(name);
    const local = this.scope.lookup(name.text);
    if (!local) {
      this.found.globals.set(name, this.scope);
      return undefined;
    }
    local.isRead ||= reads;
    this.found.uses.set(name, { local, at: this.flow.current });
    for (let closure = this.innermost; closure && local.id < closure.firstLocal; closure = closure.outer) {
      closure.captures.add(local);
    }
    if (local.id < this.firstComptimeLocal) this.found.runtimeUses.add(name);
    return local;
  }

  protected declarePattern(
    pattern: ast.Pattern,
    role: "let" | "pattern",
    where: "arm" | "statement",
    mutable = false,
  ): void {
    if (pattern.kind === "name" && where === "statement") return void this.declare(pattern.name, role, mutable);
    const binds = (name: string): boolean => where === "statement" || bindsInArm(name, this.surroundings);
    for (const [first, ...repeats] of this.namesIn(pattern, binds).values()) {
      const local = first && this.declare(first, role, mutable);
      for (const name of repeats) if (local) this.found.declarations.set(name, local);
    }
  }

  /** Each variable of the pattern with all its mentions, of which alternatives give it several. */
  private namesIn(pattern: ast.Pattern, binds: (name: string) => boolean): Map<string, ast.Name[]> {
    switch (pattern.kind) {
      case "name":
        return new Map(binds(pattern.name.text) ? [[pattern.name.text, [pattern.name]]] : []);
      case "is":
        return new Map(pattern.name ? [[pattern.name.text, [pattern.name]]] : []);
      case "variant":
        return this.merged(pattern.payload ?? [], binds, "all");
      case "tuple":
        return this.merged(pattern.elements, binds, "all");
      case "error":
        return this.merged(pattern.parts, binds, "unknown");
      case "alternatives":
        return this.merged(pattern.options, binds, "one");
      default:
        return new Map();
    }
  }

  private merged(
    parts: readonly ast.Pattern[],
    binds: (name: string) => boolean,
    matched: "all" | "one" | "unknown",
  ): Map<string, ast.Name[]> {
    const each = parts.map((part) => this.namesIn(part, binds));
    const all = new Map<string, ast.Name[]>();
    for (const [text, names] of each.flatMap((names) => [...names])) {
      const [first] = all.get(text) ?? [];
      const [name] = names;
      if (name && first && matched === "all") this.found.duplicates.push({ name, first });
      if (name && !first && matched === "one" && !each.every((one) => one.has(text))) this.found.partlyBound.push(name);
      all.set(text, [...(all.get(text) ?? []), ...names]);
    }
    return all;
  }
}
