// What it means for the sites of one name that a value of one shape is used as another. It mirrors subtyping.
import { UNKNOWN } from "../../../types/constructors.ts";
import { overlaps } from "../../../types/overlap.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { Type } from "../../../types/type.ts";
import { fieldKey, isParamKey, shape, shapeOfForms, stringOf } from "./shape.ts";
import type { Form, Generic, Parts, Shape, Site } from "./shape.ts";
import { Veils, type Code, type Occasion } from "./veils.ts";

/** A generic method that returns its own interface would be instantiated without end. */
const MAX_NESTED_INSTANCES = 3;

type Flow = readonly [source: Shape, target: Shape];

export class Flows {
  /** For each site, those that its values come from, and those that they go to. */
  readonly sources = new Map<Site, Set<Site>>();
  readonly targets = new Map<Site, Set<Site>>();
  readonly veils: Veils;
  private readonly matched = new Map<Occasion, WeakMap<Form, WeakSet<Form>>>();
  private readonly indexes = new WeakMap<Shape, Map<Type, Form[]>>();
  private readonly postponed: (() => void)[] = [];
  private nesting = 0;
  private occasion: Occasion = "types";

  constructor(readonly name: string) {
    this.veils = new Veils(name);
  }

  /** The flows that follow are those of this code. */
  enter(code: Code): void {
    this.veils.code = code;
    this.occasion = "passed";
  }

  /** Relates two sites of `name`. Those of any other name are of no interest. */
  link(name: string | undefined, source: Site | undefined, target: Site | undefined): void {
    if (name !== this.name || !source || !target || source === target) return;
    this.sources.set(target, (this.sources.get(target) ?? new Set()).add(source));
    this.targets.set(source, (this.targets.get(source) ?? new Set()).add(target));
  }

  flow(source: Shape, target: Shape): void {
    const pending: Flow[] = [[source, target]];
    for (const [from, to] of pending) if (from !== to) this.step(from, to, pending);
  }

  /** The value is looked at when the program runs, whatever its type shows of it. */
  test(value: Shape, tested: Shape): void {
    const { occasion } = this;
    this.occasion = "tested";
    this.flow(value, tested);
    this.occasion = occasion;
  }

  /** As `==` does. */
  equate(left: Shape, right: Shape): void {
    this.test(left, right);
    this.test(right, left);
    this.veils.compare(left, right);
  }

  /** For when all the code has been followed. */
  liftVeils(): void {
    this.occasion = "unveiled";
    this.veils.lift((value, tested) => this.flow(shapeOfForms([value]), shapeOfForms([tested])));
    this.finish();
  }

  /** For work that is found while a shape is being unfolded, and that may need that very shape. */
  later(work: () => void): void {
    this.postponed.push(work);
  }

  finish(): void {
    this.occasion = "types";
    for (let work; (work = this.postponed.pop());) work();
  }

  /** Gives `use` a type parameter for each of `count`, and returns what each has met. */
  infer(count: number, use: (params: readonly Shape[]) => void): Shape[] {
    const held = Array.from({ length: count }, () => new Set<Form>());
    use(held.map((own) => shape(UNKNOWN, () => [{ type: UNKNOWN, held: own }])));
    return held.map((own) => shapeOfForms(own.size > 0 ? [...own] : [{ type: UNKNOWN }]));
  }

  formsOfType(within: Shape, type: Type): readonly Form[] {
    let index = this.indexes.get(within);
    if (!index) {
      index = new Map();
      for (const form of within.forms()) index.set(form.type, [...(index.get(form.type) ?? []), form]);
      this.indexes.set(within, index);
    }
    return index.get(type) ?? [];
  }

  private step(source: Shape, target: Shape, pending: Flow[]): void {
    const open = this.formsOfType(target, UNKNOWN).flatMap(({ held }) => held ?? []);
    for (const { held } of source.forms())
      if (held?.size === 0) for (const form of target.forms()) if (form.type !== UNKNOWN) held.add(form);
    for (const form of source.forms().flatMap((one) => (one.held ? [...one.held] : one))) {
      if (form.type === UNKNOWN) continue;
      const partners = this.partnersOf(form, target);
      this.veils.note(this.occasion, form, partners, target);
      for (const partner of partners) this.match(form, partner, pending);
      for (const held of partners.length === 0 ? open : []) {
        // A later argument has to fit the earlier ones.
        if (form.parts || form.site) pending.push([shapeOfForms([form]), shapeOfForms([...held])]);
        held.add(form);
      }
    }
  }

  /** The members of the target that the checker will have chosen. Where none fits, it is a test or a comparison. */
  private partnersOf(form: Form, target: Shape): readonly Form[] {
    const equal = this.formsOfType(target, form.type);
    if (equal.length > 0 || !form.parts) return equal;
    const candidates = target.forms().filter(({ parts }) => parts);
    const fitting = candidates.filter(({ type }) => isSubtype(form.type, type));
    return fitting.length > 0 ? fitting : candidates.filter(({ type }) => overlaps(form.type, type));
  }

  private match(source: Form, target: Form, pending: Flow[]): void {
    this.link(stringOf(source), source.site, target.site);
    if (source === target || !source.parts || !target.parts || !this.isFirstMatch(source, target)) return;
    const [from, to] = [source, target].map(({ type }) => ("declaration" in type ? type.declaration : undefined));
    if (from && from === to) {
      source.args?.forEach((arg, index) => target.args?.[index] && pending.push([arg, target.args[index]]));
    } else if (from && to) {
      for (const name of (to.kind === "interface" ? to : from).methodNames()) {
        const [given, wanted] = [source.method?.(name), target.method?.(name)];
        this.link(name, given?.site, wanted?.site);
        if (given && wanted) pending.push([given.shape, wanted.shape]);
      }
    } else if (source.generic) this.instantiate(source.generic, target.parts());
    else for (const next of this.matchParts(source.parts(), target.parts())) pending.push(next);
  }

  private isFirstMatch(source: Form, target: Form): boolean {
    const matched = this.matched.get(this.occasion) ?? new WeakMap<Form, WeakSet<Form>>();
    const targets = matched.get(source) ?? new WeakSet<Form>();
    if (targets.has(target)) return false;
    this.matched.set(this.occasion, matched.set(source, targets.add(target)));
    return true;
  }

  /** In the order of the target's parts. */
  private matchParts(source: Parts, target: Parts): Flow[] {
    const key = fieldKey(this.name);
    this.link(this.name, source.get(key)?.site, target.get(key)?.site);
    return [...target].flatMap<Flow>(([key, wanted]) => {
      const given = source.get(key);
      return given ? [isParamKey(key) ? [wanted.shape, given.shape] : [given.shape, wanted.shape]] : [];
    });
  }

  /** Each use has arguments of its own. A first round finds them, and a second sees the types computed from them. */
  private instantiate(generic: Generic, target: Parts): void {
    if (this.nesting >= MAX_NESTED_INSTANCES) return;
    this.nesting++;
    const use = (args: readonly Shape[]): readonly Shape[] => {
      const { parts, bounds } = generic.instance(args);
      for (const [from, to] of this.matchParts(parts, target)) this.flow(from, to);
      return bounds;
    };
    const args = this.infer(generic.params.length, use);
    use(args).forEach((bound, index) => args[index] && this.flow(args[index], bound));
    this.nesting--;
  }
}
