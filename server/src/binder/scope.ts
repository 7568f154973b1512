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
    return this.locals?.get(name) ?? this.parent?.lookup(name);
  }

  /** The variables declared before `offset`, innermost first. */
  visibleAt(offset: number): Local[] {
    const own = [...(this.locals?.values() ?? [])].flatMap((last) => {
      let local: Local | undefined = last;
      while (local && local.name.start >= offset) local = local.shadows;
      return local ?? [];
    });
    return [...own, ...(this.parent?.visibleAt(offset) ?? [])];
  }
}
