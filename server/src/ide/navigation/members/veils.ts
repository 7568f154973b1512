// `any`, an open record, an interface and a type parameter hide fields that a test can still ask for, and `str` hides
// that a string is a key. The checker relates nothing through these veils, so what passes them is noted here.
import type { Span } from "../../../text/span.ts";
import { ANY, STR } from "../../../types/constructors.ts";
import type { Type } from "../../../types/type.ts";
import type { Unit } from "../../../workspace/unit.ts";
import { reachable } from "../search.ts";
import { fieldKey, stringOf, type Form, type Shape, type Site } from "./shape.ts";

export interface Code {
  readonly unit: Unit;
  readonly span: Span;
}

/**
 * Why one shape is held against another. A value that is `passed` loses what the target does not name, and one that is
 * `tested` does not. An `unveiled` one is already hidden, and meets a test. Between `types` no value moves.
 */
export type Occasion = "types" | "passed" | "tested" | "unveiled";

/** A field that some code hides, or asks a veil for. */
export interface VeiledField {
  readonly site: Site;
  readonly owner: Type;
  readonly code: Code;
}

/** A form that goes behind a veil, or that a veil is tested for. */
interface Meeting {
  readonly veil: Form;
  readonly form: Form;
  readonly code: Code;
}

/** What a test has shown of a part is an `any` with parts, which is no value. */
const isAny = ({ type, parts }: Form): boolean => type === ANY && !parts;

function isVeil(form: Form): boolean {
  const { type } = form;
  return isAny(form) || type.kind === "interface" || (type.kind === "record" && type.open);
}

function formsWithin(whole: Shape): Set<Form> {
  return reachable(whole.forms(), ({ type, parts }) =>
    type.kind === "function" ? [] : [...(parts?.().values() ?? [])].flatMap((part) => part.shape.forms()),
  );
}

export class Veils {
  /** The code that is being followed. */
  code: Code | undefined;
  /** The sites of strings that turn into a plain `str`, or are made from one. */
  readonly plain = new Map<Site, Code>();
  private readonly hidden = new Map<Form, Map<Form, Meeting>>();
  private readonly tests: Meeting[] = [];
  private readonly comparisons: Meeting[] = [];
  private readonly operands: { readonly sides: readonly Shape[]; readonly code: Code }[] = [];

  constructor(private readonly name: string) {}

  /** `partners` are the forms of `target` that `form` is matched with. */
  note(occasion: Occasion, form: Form, partners: readonly Form[], target: Shape): void {
    const { code } = this;
    if (!code || occasion === "types") return;
    const isText = (one: Form): boolean => one.type === STR || isAny(one);
    if (isText(form)) this.spellOut(target.forms());
    else if (stringOf(form) === this.name && partners.length === 0 && target.forms().some(isText))
      this.spellOut([form]);
    if (!form.parts && !isAny(form)) return;

    for (const veil of occasion === "tested" ? [] : [...partners.filter(isVeil), ...target.forms().filter(isAny)]) {
      const behind = this.hidden.get(veil) ?? new Map<Form, Meeting>();
      if (veil !== form && !behind.has(form)) this.hidden.set(veil, behind.set(form, { veil, form, code }));
    }
    if (occasion === "passed" || !isVeil(form)) return;
    for (const tested of isAny(form) ? target.forms() : partners)
      if (tested.parts && tested !== form) this.tests.push({ veil: form, form: tested, code });
  }

  /** These are used as text. */
  spellOut(forms: readonly Form[]): void {
    for (const form of forms) if (stringOf(form) === this.name) this.notePlain(form.site);
  }

  notePlain(site: Site | undefined): void {
    if (site && this.code && !this.plain.has(site)) this.plain.set(site, this.code);
  }

  /** `==` looks behind both veils. */
  compare(left: Shape, right: Shape): void {
    const { code } = this;
    if (!code) return;
    this.operands.push({ sides: [left, right], code });
    for (const veil of left.forms().filter(isVeil))
      for (const form of right.forms().filter(isVeil)) if (form !== veil) this.comparisons.push({ veil, form, code });
  }

  /** Holds each value that is known to be behind a veil against the tests of that veil, which may show further ones. */
  lift(meet: (value: Form, tested: Form) => void): void {
    const met = new Map<Form, Set<Form>>();
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      const compared = this.comparisons.flatMap((one) => this.behind(one.form).map((form) => ({ ...one, form })));
      for (const { veil, form, code } of [...this.tests, ...compared]) {
        const known = met.get(form) ?? new Set<Form>();
        met.set(form, known);
        this.code = code;
        for (const value of this.behind(veil).filter((one) => !known.has(one))) {
          known.add(value);
          meet(value, form);
          isGrowing = true;
        }
      }
    }
    this.code = undefined;
  }

  private behind(veil: Form): Form[] {
    const all = reachable([veil], (one) => this.hidden.get(one)?.keys() ?? []);
    return [...all].filter((one) => one !== veil && one.parts);
  }

  /** One that has not been asked for yet, and whose sides both hide something, at any depth. */
  nextBlindComparison(): Code | undefined {
    // Two values of one type parameter are related where it is inferred.
    const hides = (side: Shape): boolean => side.type.kind !== "param" && [...formsWithin(side)].some(isVeil);
    return this.operands.splice(0).find(({ sides }) => sides.every(hides))?.code;
  }

  hiddenFields(): VeiledField[] {
    const meetings = [...this.hidden.values()].flatMap((behind) => [...behind.values()]);
    return this.fieldsBeyond(meetings, ({ type }) => type.kind !== "function");
  }

  /** A struct or a variant is tested by its tag alone. */
  testedFields(): VeiledField[] {
    return this.fieldsBeyond(this.tests, ({ type }) => type.kind !== "function" && !("declaration" in type));
  }

  /** The fields of the name, at any depth, in the parts of each form that its veil does not show. */
  private fieldsBeyond(meetings: readonly Meeting[], isEntered: (form: Form) => boolean): VeiledField[] {
    const found: VeiledField[] = [];
    const seen = new Set<Form>();
    for (const { veil, form, code } of meetings) {
      const pending = [form];
      for (const [index, owner] of pending.entries()) {
        for (const [key, part] of (isEntered(owner) && owner.parts?.()) || []) {
          if (index === 0 && veil.parts?.().has(key)) continue;
          if (key === fieldKey(this.name) && part.site) found.push({ site: part.site, owner: owner.type, code });
          for (const inner of part.shape.forms()) if (!seen.has(inner) && seen.add(inner)) pending.push(inner);
        }
      }
    }
    return found;
  }
}
