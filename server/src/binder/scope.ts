import type { Local } from "./bindings.ts";

export class Scope {
  private locals: Map<string, Local> | undefined;

  constructor(readonly parent?: Scope) {}

  declare(local: Local): void {
    (this.locals ??= new Map()).set(local.name.text, local);
  }

  own(name: string): Local | undefined {
    return this.locals?.get(name);
  }

  lookup(name: string): Local | undefined {
    let local = this.locals?.get(name);
    for (let scope = this.parent; scope && !local; scope = scope.parent) local = scope.locals?.get(name);
    return local;
  }

  /** The variables that `isDeclared` says exist yet, innermost first, without those that are hidden. */
  visible(isDeclared: (local: Local) => boolean): Local[] {
    const own = [...(this.locals?.values() ?? [])].flatMap((last) => {
      let local: Local | undefined = last;
      while (local && !isDeclared(local)) local = local.shadows;
      return local ?? [];
    });
    const names = new Set(own.map(({ name }) => name.text));
    return [...own, ...(this.parent?.visible(isDeclared) ?? []).filter(({ name }) => !names.has(name.text))];
  }
}
