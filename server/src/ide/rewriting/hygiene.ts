// How a replacement's names are written at one match, so that each name on either side keeps its meaning.
import type { Local } from "../../binder/bindings.ts";
import { spell, stemOf } from "./globals.ts";
import type { Match, Matcher } from "./matching.ts";
import { visibleAt } from "./scopes.ts";
import { freePath, isBound, isMetavariable, type Template } from "./template.ts";
import { subterms, textOf, type Term } from "./terms.ts";

export class Naming {
  /** The text for some terms of the replacement. */
  readonly spellings = new Map<Term, string>();

  constructor(
    private readonly replacement: Template,
    private readonly matcher: Matcher,
    private readonly match: Match,
  ) {}

  /** Fills `spellings`. Completes "it would …", or gives nothing if no name is in danger. */
  hazard(term: Term = this.replacement.root): string | undefined {
    if (isMetavariable(term)) return this.captureIn(term);
    const [local, path] = [isBound(term) && this.replacement.localOf(term), freePath(term)];
    if (local) return this.write(term, this.spellingOf(local), local);
    if (path) return this.writePath(term, path);
    return term.parts.reduce<string | undefined>((found, part) => found ?? this.hazard(part), undefined);
  }

  /** A variable that both sides declare under one name keeps the name that the code gave it. */
  private counterpartOf(local: Local): Local | undefined {
    const name = this.replacement.nameOf(local);
    return [...this.match.variables].find(([wanted]) => this.matcher.pattern.nameOf(wanted) === name)?.[1];
  }

  private spellingOf(local: Local): string {
    return this.counterpartOf(local)?.name.text ?? this.replacement.nameOf(local).replace("$", "");
  }

  /** The variable of the replacement that a name would mean at `term`. */
  private declaredAs(name: string, term: Term): Local | undefined {
    const { bindings } = this.replacement;
    return visibleAt(bindings, term).find((local) => this.spellingOf(local) === name);
  }

  private write(term: Term, text: string, meant?: Local): string | undefined {
    this.spellings.set(term, text);
    const [head = ""] = text.split(".");
    return term.expr && this.declaredAs(head, term) !== meant ? `capture the name \`${head}\`` : undefined;
  }

  private writePath(term: Term, path: readonly string[]): string | undefined {
    const { code } = this.matcher;
    const [head = ""] = path;
    const seen = [...this.match.places].find(
      ([wanted, place]) => freePath(wanted)?.join() === path.join() && code.globalOf(place),
    );
    if (seen) return this.write(term, textOf(seen[1]));
    const spelling = spell(path, code.unit.file);
    if (spelling?.isHidden)
      return `use this file's \`${head}\` for the prelude's; write \`${stemOf(code.unit.file)}.${head}\` to mean that`;
    const text = (spelling ? [spelling.text, ...path.slice(spelling.length)] : path).join(".");
    const [first = ""] = text.split(".");
    const meansItem = spelling ?? this.matcher.meansItem(head);
    if (term.expr && meansItem && code.hasVariable(this.match.term, first))
      return `capture the name \`${first}\`, which is a variable here`;
    return this.write(term, text);
  }

  private captureIn(hole: Term): string | undefined {
    const { code } = this.matcher;
    const { captures, variables } = this.match;
    const captured = captures.get(hole.label);
    if (!captured || (variables.size === 0 && this.replacement.bindings.locals.length === 0)) return undefined;
    for (const term of subterms(captured)) {
      const [name, local] = [term.expr?.kind === "name" && term.expr.text, code.localOf(term)];
      const isInside = local && captured.span.start <= local.name.start && local.name.end <= captured.span.end;
      if (!name || isInside) continue;
      const taker = this.declaredAs(name, hole);
      if (taker && (!local || this.counterpartOf(taker) !== local)) return `capture the name \`${name}\``;
      if (!taker && local && [...variables.values()].includes(local)) return `take \`${name}\` out of its scope`;
    }
    return undefined;
  }
}
