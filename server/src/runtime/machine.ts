// One evaluation: it links compiled code to functions, constants and the world, each when it is first needed.
import { methodSymbol } from "../checker/body/globals.ts";
import type { Variable } from "../checker/details.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import type { Expr } from "../syntax/ast.ts";
import { withFreshCaches } from "../types/scoped-cache.ts";
import { Budget, WHILE_CHECKING, WHILE_RUNNING } from "./budget.ts";
import { compile } from "./compile/compile.ts";
import { abandon, ABANDONED, asFault, Exit, Fault } from "./faults.ts";
import { wrongKind } from "./kinds.ts";
import type { Observer } from "./observer.ts";
import { builtIns } from "./prelude/built-ins.ts";
import type { Outcome, Program, Root, Source, Verdict } from "./source.ts";
import { declarationOf, TypeTests } from "./type-tests.ts";
import { isConstantData, Variant, type Callable, type Tag, type Value } from "./values.ts";
import type { World } from "./world.ts";

export interface Options {
  /** Without one, this is an evaluation while checking, and has that budget. */
  readonly world?: World;
  readonly observer?: Observer;
  /** Gives a hole its value. Without this, reaching one abandons the evaluation. */
  readonly onHole?: (hole: Expr, variables: readonly Variable[], values: readonly Value[]) => Value;
}

interface Link {
  call: Callable;
}

export class Machine {
  readonly budget: Budget;
  readonly tests: TypeTests;
  private readonly routines = new Map<Root, Callable>();
  private readonly functions = new Map<ItemSymbol | Tag, Callable>();
  private readonly constants = new Map<ItemSymbol | Expr, Value>();
  private prelude: ReadonlyMap<string, Callable> | undefined;

  constructor(
    private readonly program: Program,
    readonly options: Options = {},
  ) {
    this.budget = new Budget(options.world ? WHILE_RUNNING : WHILE_CHECKING);
    this.tests = new TypeTests(this.budget);
  }

  /** Does some evaluating with a whole budget, and says how that ended. */
  attempt(work: () => Value): Outcome {
    this.budget.renew();
    try {
      return { kind: "value", value: withFreshCaches(work) };
    } catch (thrown) {
      const stop = asFault(thrown);
      if (stop instanceof Exit) return { kind: "exit", status: stop.status };
      // While checking nothing can change a list, so a value of the wrong kind comes from an error elsewhere.
      const isEcho = stop instanceof Fault && stop.reason === "kind" && !this.options.world;
      if (stop === ABANDONED || isEcho) return { kind: "abandoned" };
      if (stop instanceof Fault) return { kind: "fault", fault: stop };
      throw stop;
    }
  }

  routine(source: Source, root: Root): Callable {
    const routine = this.routines.get(root) ?? compile(source, root, this);
    this.routines.set(root, routine);
    return routine;
  }

  functionOf(symbol: ItemSymbol): Callable {
    const run = this.functions.get(symbol) ?? (symbol.file.isPrelude ? this.builtIn(symbol) : this.compiled(symbol));
    this.functions.set(symbol, run);
    return run;
  }

  private compiled(symbol: ItemSymbol): Callable {
    const source = this.program.sourceOf(symbol);
    return source.item.node.kind === "function" ? this.routine(source, source.item.node) : abandon;
  }

  /** The overloads of a name are one function, which looks at its arguments. */
  private builtIn(symbol: ItemSymbol): Callable {
    const run = (this.prelude ??= builtIns(this.budget, this.options.world, symbol.file)).get(symbol.name);
    if (!run) throw new Error(`the prelude's ${symbol.name} has no code`);
    return this.options.observer?.builtIn(symbol, run) ?? run;
  }

  /** A function is compiled on its first call, so an evaluation depends only on those that it calls. */
  link(symbol: ItemSymbol): Link {
    const link: Link = { call: (depth, ...args) => (link.call = this.functionOf(symbol))(depth, ...args) };
    return link;
  }

  methodOf(receiver: Value, name: string): Callable {
    const declaration = declarationOf(receiver);
    const symbol = declaration && methodSymbol(declaration, name);
    return symbol ? this.functionOf(symbol) : wrongKind(`a value with a method \`${name}\``, receiver);
  }

  /** A value whose type was lost to an error has been reached. That of a hole is no reason to stop, once it is filled. */
  doubt(): void {
    if (!this.options.onHole) abandon();
  }

  constructorOf(tag: Tag): Callable {
    const build = this.functions.get(tag) ?? ((_, ...payload) => new Variant(tag, payload));
    this.functions.set(tag, build);
    return build;
  }

  constant(symbol: ItemSymbol, depth: number): Value {
    const known = this.constants.get(symbol);
    if (known !== undefined) return known;
    const value = this.settle(this.program.verdictOf(symbol), () => {
      const source = this.program.sourceOf(symbol);
      const { node } = source.item;
      return node.kind === "const" ? this.routine(source, node.value)(depth) : abandon();
    });
    this.constants.set(symbol, value);
    return value;
  }

  /** The operand of a `comptime`. In a run, one that gives a list is evaluated each time, so that each use has its own. */
  comptime(source: Source, expr: Expr, depth: number): Value {
    const known = this.constants.get(expr);
    if (known !== undefined) return known;
    const value = this.settle(source.verdictOf(expr), () => this.routine(source, expr)(depth));
    if (!this.options.world || isConstantData(value)) this.constants.set(expr, value);
    return value;
  }

  /** A failure is an error where it stands, and is not reported again by whatever needs the value. */
  private settle(verdict: Verdict, makeAgain: () => Value): Value {
    if (verdict.kind === "value") return verdict.value;
    if (verdict.kind !== "unkept" && !this.options.world) abandon();
    // It has been held to its own number of steps already.
    const { left } = this.budget;
    this.budget.left = Infinity;
    const value = makeAgain();
    this.budget.left = left;
    return value;
  }
}
