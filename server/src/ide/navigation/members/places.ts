// A test can give a variable fields that its declared type does not have. The reads that see them belong with the test.
import { ANY } from "../../../types/constructors.ts";
import { isNever, isPoison, membersOf } from "../../../types/members.ts";
import { settle } from "../../../types/substitute.ts";
import type { Type } from "../../../types/type.ts";
import { shape, shapeOfForms, stringOf, type Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

/** A variable, or a part of one. */
export class Place {
  /** What it was before narrowing, at the read that was followed last. */
  declared: Shape | undefined;
  private readonly children = new Map<string, Place>();
  private readonly tests: Shape[] = [];
  private readonly reads: { readonly declared: Shape; readonly shape: Shape }[] = [];

  constructor(
    private readonly shapes: Shapes,
    private readonly owner?: { readonly place: Place; readonly key: string },
  ) {}

  child(key: string): Place {
    const child = this.children.get(key) ?? new Place(this.shapes, { place: this, key });
    this.children.set(key, child);
    return child;
  }

  /** Something has shown that the place has this shape, which says something of its owners too. */
  learn(learnt: Shape): void {
    let tested = learnt;
    this.record(tested);
    for (let owner = this.owner; owner; owner = owner.place.owner) {
      const parts = new Map([[owner.key, { shape: tested }]]);
      tested = shapeOfForms([{ type: ANY, parts: () => parts }]);
      owner.place.record(tested);
    }
  }

  private record(tested: Shape): void {
    this.tests.push(tested);
    for (const read of this.reads) this.shapes.flows.flow(tested, read.shape);
  }

  /** The place is held to have this shape, by its tests. */
  relyOn(narrowed: Shape, declared: Shape): void {
    const { flows } = this.shapes;
    this.reads.push({ declared, shape: narrowed });
    for (const source of [declared, ...this.tests]) flows.flow(source, narrowed);
  }

  /** What is left of `declared` where the checker has narrowed it to `narrowed`. */
  read(declared: Shape, narrowed: Type): Shape {
    this.declared = declared;
    const type = settle(narrowed);
    const [first, second] = declared.forms();
    // `let key = "name"` shows as `str`.
    const isOneString = first && !second && stringOf(first) !== undefined;
    if (type === declared.type || isOneString || isPoison(type) || isNever(type)) return declared;
    const members = membersOf(type).map((member) => this.shapes.flows.formsOfType(declared, member));
    if (members.every((forms) => forms.length > 0)) return shape(type, () => members.flat());
    const known = this.reads.find((read) => read.declared === declared && read.shape.type === type);
    const result = known?.shape ?? this.shapes.inferred(type);
    if (!known) this.relyOn(result, declared);
    return result;
  }
}
