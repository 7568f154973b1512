// Fields and methods match by structure, so two of one name are the same only if the checker held one against the other.
import { withFreshCaches } from "../../../types/scoped-cache.ts";
import { detailsOf, type Unit } from "../../../workspace/unit.ts";
import { mentionsIn, mentionsOf, type Mention } from "../mentions.ts";
import { anyWordOf, reachable, type Scope, type Search } from "../search.ts";
import { carriersOf } from "./carriers.ts";
import { Flows } from "./flows.ts";
import type { Site } from "./shape.ts";
import { Shapes } from "./shapes.ts";
import { followUnit } from "./unit-flows.ts";

export function* relationOf(scope: Scope, origin: Mention): Search<Relation> {
  const relation = new Relation(origin);
  yield* relation.followAll(scope);
  return relation;
}

export function* relatedMembers(scope: Scope, origin: Mention): Search<Mention[]> {
  return (yield* relationOf(scope, origin)).members();
}

/** The declarations that a field comes from or is held to, or else the literals that made it. */
export function* fieldDefinitions(scope: Scope, origin: Mention): Search<Mention[]> {
  if (origin.role === "declaration") return [origin];
  const relation = new Relation(origin);
  relation.follow(origin.unit);
  const near = relation.declarationsBehind();
  if (near.length > 0) return near;
  yield* relation.followAll(scope);
  return relation.definitions();
}

export class Relation {
  readonly flows: Flows;
  private readonly shapes: Shapes;
  private readonly followed = new Set<Unit>();
  private readonly mentions = new Map<Site, Mention>();

  constructor(readonly origin: Mention) {
    this.flows = new Flows(origin.name.text);
    this.shapes = new Shapes(this.flows);
  }

  *followAll(scope: Scope): Search<void> {
    for (const unit of yield* carriersOf(scope, this.flows.name, this.origin.unit)) {
      this.follow(unit);
      yield;
    }
    withFreshCaches(() => this.flows.liftVeils());
  }

  /** All that are related to the origin, by what has been followed. */
  sites(): Set<Site> {
    return reachable(this.starts(), (site) => this.neighboursOf(site));
  }

  follow(unit: Unit): void {
    if (this.followed.has(unit)) return;
    this.followed.add(unit);
    withFreshCaches(() => {
      const details = detailsOf(unit);
      const mentions = mentionsIn(unit, details);
      this.note(mentions);
      followUnit(this.shapes, unit, details, mentions);
    });
  }

  /** Nothing, for a string that names no field. */
  members(): Mention[] {
    const related = this.mentionsAmong(this.sites());
    return related.some(({ kind }) => kind !== "key") ? related : [];
  }

  private note(mentions: readonly Mention[]): void {
    for (const mention of mentions) if (mention.name.text === this.flows.name) this.mentions.set(mention.node, mention);
  }

  /** Examples are parsed again at each check, so the origin is found by its place. */
  private starts(): Site[] {
    const { unit, name } = this.origin;
    return [...this.mentions.values()]
      .filter((one) => one.unit === unit && one.name.start === name.start)
      .map(({ node }) => node);
  }

  private neighboursOf(site: Site): Site[] {
    return [...(this.flows.sources.get(site) ?? []), ...(this.flows.targets.get(site) ?? [])];
  }

  private mentionsAmong(sites: Iterable<Site>): Mention[] {
    return [...sites].flatMap((site) => this.mentions.get(site) ?? []);
  }

  /** Without following any other unit. */
  declarationsBehind(): Mention[] {
    const word = anyWordOf([this.flows.name]);
    for (const unit of this.shapes.declarations.unitsRead())
      if (!this.followed.has(unit) && word.test(unit.item().text)) this.note(mentionsOf(unit));
    return this.firstAlong((site) => this.flows.sources.get(site) ?? [], "declaration");
  }

  definitions(): Mention[] {
    const { sources, targets } = this.flows;
    const upstream = (site: Site): Iterable<Site> => sources.get(site) ?? [];
    const downstream = (site: Site): Iterable<Site> => targets.get(site) ?? [];
    const anyWay = (site: Site): Iterable<Site> => this.neighboursOf(site);
    const { role } = this.origin;
    const choices = [
      this.firstAlong(role === "initialiser" ? downstream : upstream, "declaration"),
      this.firstAlong(upstream, "initialiser"),
      this.firstAlong(anyWay, "declaration"),
      this.firstAlong(anyWay, "initialiser"),
    ];
    return choices.find((found) => found.length > 0) ?? [];
  }

  /** The first mention with this role on each way from the origin. */
  private firstAlong(next: (site: Site) => Iterable<Site>, role: Mention["role"]): Mention[] {
    const isGoal = (site: Site): boolean => this.mentions.get(site)?.role === role;
    return this.mentionsAmong([...reachable(this.starts(), (site) => (isGoal(site) ? [] : next(site)))].filter(isGoal));
  }
}
