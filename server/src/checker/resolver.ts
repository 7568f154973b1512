import type { Surroundings } from "../binder/declarer.ts";
import type { Name, TypeNode } from "../syntax/ast.ts";
import { apparentMembers, unfold } from "../types/members.ts";
import { named, UNSOLVED } from "../types/constructors.ts";
import type { Declaration, ParamType, Type } from "../types/type.ts";
import type { Findings } from "./findings.ts";
import * as say from "./messages/names.ts";
import { isTypeSymbol, type FileScope, type ItemSymbol, type Meaning } from "./symbols.ts";

/** What a written type may know of the place where it stands. Few need any of it. */
interface Place {
  /** The names that `infer` may declare here. */
  readonly inferable: readonly ParamType[];
  /** Subjects of conditional types, each with the pattern that it is known to fit. */
  readonly assumed: readonly (readonly [Type, Type])[];
  /** For `typeof`. */
  variable(name: Name): Type | undefined;
  writtenBound(param: ParamType): TypeNode | undefined;
  /** After the `is` of a predicate. */
  readonly inClaim?: boolean;
  /** The definition here is on a cycle, so nothing may look into it. */
  readonly isOnCycle?: boolean;
}

const NOWHERE: Place = { inferable: [], assumed: [], variable: () => undefined, writtenBound: () => undefined };

/** Looks up the names that are not variables, as one item sees them. */
export class Resolver implements Surroundings {
  constructor(
    readonly file: FileScope,
    /** Missing while a signature is worked out for others: its own item reports on it. */
    readonly findings: Findings | undefined,
    readonly typeParams: readonly ParamType[] = [],
    readonly place: Place = NOWHERE,
  ) {}

  with(findings: Findings | undefined, typeParams: readonly ParamType[] = []): Resolver {
    return new Resolver(this.file, findings, [...typeParams, ...this.typeParams], this.place);
  }

  knowing(place: Partial<Place>): Resolver {
    return new Resolver(this.file, this.findings, this.typeParams, { ...this.place, ...place });
  }

  get wantsSpots(): boolean {
    return this.findings?.detailed === true;
  }

  /** In the file alone. */
  own(name: string): Meaning | undefined {
    const meaning = this.file.lookup(name);
    if (meaning) this.findings?.mentions.add(name);
    return meaning;
  }

  lookup(name: string): Meaning | undefined {
    return this.own(name) ?? this.file.prelude.lookup(name);
  }

  /** A function of the file does not hide a type of the prelude. */
  lookupType(name: string): Meaning | undefined {
    const own = this.own(name);
    const builtIn =
      own?.kind === "function" || own?.kind === "const" || !own ? this.file.prelude.lookup(name) : undefined;
    return isTypeSymbol(builtIn) ? builtIn : (own ?? builtIn);
  }

  isItem(name: string): boolean {
    return this.lookup(name) !== undefined;
  }

  isVariant(name: string): boolean {
    return this.file.enumsWith(name).length + this.file.prelude.enumsWith(name).length > 0;
  }

  /** The enum that a bare variant belongs to. `expected` settles a name that several have. */
  enumOf(name: Name, expected: Type | undefined): Declaration | "poison" | undefined {
    const own = this.file.enumsWith(name.text);
    const all = this.file.isPrelude ? own : own.concat(this.file.prelude.enumsWith(name.text));
    const sole = all.length === 1 ? all[0] : undefined;
    if (sole) this.findings?.mentions.add(sole.name);
    if (all.length < 2) return sole?.symbol.declaration();
    const wanted = expected ? apparentMembers(expected) : [];
    const fitting = all.filter(({ symbol }) =>
      wanted.some((one) => one.kind === "variant" && one.declaration === symbol.declaration()),
    );
    const [choice, rival] = fitting.length > 0 ? fitting : own.length > 0 ? own : all;
    if (!choice) return undefined;
    for (const candidate of rival ? all : [choice]) this.findings?.mentions.add(candidate.name);
    if (!rival) return choice.symbol.declaration();
    const afterError = wanted.some((one) => one.kind === "unknown" && one !== UNSOLVED);
    if (!afterError)
      this.findings?.report(
        name,
        say.ambiguousVariant(
          name.text,
          all.map((one) => one.name),
        ),
      );
    return "poison";
  }

  /** Whether the name may be a variant that a failed import or a broken enum would have brought. */
  mayBeLostVariant(name: string): boolean {
    return /^[A-Z]/.test(name) && this.file.mayLackVariants();
  }

  /** The `b` of `a.b`, where `a` is an imported file. */
  exportOf(file: FileScope, name: Name): ItemSymbol | undefined {
    this.findings?.access(name, { kind: "namespace", file });
    const found = file.exported(name.text);
    if (typeof found === "object") return found;
    if (name.text === "") return undefined;
    const known = file
      .names()
      .map((one) => one.name)
      .filter((one) => typeof file.exported(one) === "object");
    this.findings?.report(
      name,
      say.notExported(name.text, file.path.replace(/.*[\\/]/, ""), found === "private", known),
    );
    return undefined;
  }

  /** The candidates for a near spelling. */
  namesOf(...kinds: string[]): string[] {
    const all = this.file.names().concat(this.file.prelude.names());
    return all.filter(({ kind }) => kind === "poison" || kinds.includes(kind)).map(({ name }) => name);
  }

  refer(name: Name, meaning: Meaning): void {
    if (meaning.kind === "poison") this.findings?.refer(name, { kind: "unknown", name: name.text });
    else this.findings?.refer(name, meaning.kind === "namespace" ? meaning : { kind: "item", symbol: meaning });
  }
}

/** The struct, enum or interface that a type's name stands for, through aliases. */
export function declarationBehind(symbol: ItemSymbol): Declaration | "poison" {
  let type: Type = named(symbol.declaration(), symbol.typeParams());
  while (type.kind === "alias") {
    const [next]: readonly Type[] = unfold(type) ?? [];
    if (next?.kind === "unknown") return "poison";
    if (!next || !("declaration" in next) || next.kind === "variant") return symbol.declaration();
    type = next;
  }
  return "declaration" in type ? type.declaration : symbol.declaration();
}
