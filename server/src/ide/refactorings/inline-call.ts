// Puts the body of a function, a method or a lambda in the place of one call of it.
import type { Local } from "../../binder/bindings.ts";
import type { Call } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { STATEMENT, VALUE } from "../../syntax/precedence.ts";
import { touches } from "../../text/span.ts";
import type { Action, ActionProvider } from "../actions/action.ts";
import { anchorsIn, type Anchor } from "../editing/hoisting.ts";
import { endsLine, startsLine } from "../editing/lines.ts";
import { withSeparator } from "../editing/removal.ts";
import { encloses, exprOf, Site, type Lineage } from "../editing/site.ts";
import { argumentsOf, type Argument } from "./arguments.ts";
import { calleeOf, translateNames, type Callee } from "./callee.ts";
import { CheckedCode } from "./checked-code.ts";
import { Draft, expressionEdit, type Candidate } from "./draft.ts";
import { Footprints } from "./footprints.ts";
import { inlinedBody, partsOf, type InlinedBody } from "./inlined-body.ts";
import { canHoist, routeAlong, runsOnce } from "./motion.ts";
import { nameForType } from "./naming.ts";
import { bracedInLine, fit } from "./snippets.ts";
import { isReturned, isVoid, resultAround } from "./tails.ts";
import { verified } from "./verification.ts";

/** A signature's types can decide what its arguments and its result mean. Each style writes more of them out. */
const STYLES = [
  { substitutes: true, typesArguments: false, typesResult: false },
  { substitutes: true, typesArguments: true, typesResult: false },
  { substitutes: true, typesArguments: false, typesResult: true },
  { substitutes: false, typesArguments: true, typesResult: false },
  { substitutes: false, typesArguments: true, typesResult: true },
] as const;
type Style = (typeof STYLES)[number];

export const inlineCall: ActionProvider = {
  kind: "refactor.inline",
  offer({ workspace, path, span }): Action[] {
    const site = Site.at(workspace, path, span);
    const call = site && callAt(site);
    const code = call && CheckedCode.of(site.unit, site.details);
    const callee = call && code && !code.hasErrorIn(call) && calleeOf(code, call);
    if (!site || !call || !code || !callee) return [];
    const isApplied = ungrouped(call.callee).kind === "lambda";
    const title = isApplied ? "Inline this lambda" : `Inline this call of \`${code.invocationOf(call)?.name.text}\``;
    const candidates = (): (Candidate | undefined)[] =>
      STYLES.map((style) => new Inlining(new Draft(site, code), call, callee, style).candidate());
    return verified(site, [{ title, candidates }]);
  },
};

/** The call that is selected, or whose function is named at the cursor. A lambda's name is all before its body. */
function callAt({ lineage, span }: Site): Call | undefined {
  const calls = lineage.map(exprOf).filter((expr) => expr?.kind === "call");
  return calls.findLast((call) => {
    const callee = ungrouped(call.callee);
    const lambdaHead = callee.kind === "lambda" ? { start: call.callee.start, end: callee.body.start } : undefined;
    const name = callee.kind === "member" ? callee.name : callee.kind === "name" ? callee : lambdaHead;
    return encloses(span, call) || (name && touches(name, span.start) && touches(name, span.end));
  });
}

class Inlining {
  private readonly lineage: Lineage;
  /** The statement above which the body's own can stand. Without one they get a block. */
  private readonly anchor: Anchor | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly call: Call,
    private readonly callee: Callee,
    private readonly style: Style,
  ) {
    this.lineage = draft.code.lineageOf(call);
    this.anchor = this.findAnchor();
  }

  candidate(): Candidate | undefined {
    const { draft, callee, call, lineage } = this;
    const args = argumentsOf(draft.code, call, callee, this.style.substitutes);
    if (!translateNames(draft, callee)) return undefined;
    const names = this.avoidCapture(args);
    const bindings = [];
    for (const argument of args) {
      const binding = this.pass(argument, names.get(argument.param));
      if (binding === undefined) return undefined;
      if (argument.isBound) bindings.push(binding);
    }
    const keepsVoid = isVoid(callee.instance.result) === isVoid(resultAround(draft.code, lineage));
    const body = inlinedBody(draft, callee, keepsVoid && isReturned(draft.code, lineage));
    const whole = body && this.withResult({ ...body, lead: [...bindings, ...body.lead] });
    if (!whole) return undefined;
    this.write(whole);
    draft.addBelow(call, body.trail ?? []);
    return draft.finish();
  }

  private findAnchor(): Anchor | undefined {
    const { draft, lineage, call } = this;
    const { site, code } = draft;
    const { body } = this.callee;
    const [anchor] = anchorsIn(site, lineage);
    if (!anchor || lineage[anchor.depth]?.sort !== "statement") return undefined;
    const defers = body.kind === "block" && body.statements.some(({ kind }) => kind === "defer");
    if (defers || !startsLine(site.text, site.locate(anchor.node).start)) return undefined;
    const footprints = new Footprints(code);
    const route = routeAlong(footprints, lineage.slice(anchor.depth));
    return runsOnce(route) && canHoist(footprints.ofValue(call), route) ? anchor : undefined;
  }

  /** Gives the name of each variable that comes with the body, and renames those of the caller that are in its way. */
  private avoidCapture(args: readonly Argument[]): Map<Local, string> {
    const { draft, call, callee } = this;
    const { code, node, body, locals } = callee;
    const caller = draft.code;
    const copied = [body, ...args.flatMap((one) => (one.code === code ? [one.value] : []))];
    const free = code.freeNamesIn(node).filter(({ name }) => copied.some((part) => encloses(part, name)));
    for (const { text } of [...locals.map(({ name }) => name), ...free.map(({ name }) => name)]) draft.reserve(text);
    for (const { name, local } of free) {
      for (const rival of caller.variablesNamed(name.text, call)) {
        if (rival === local) break;
        draft.moveAside(rival);
      }
    }

    const globals = new Set(
      [...caller.bindings.globals.keys(), ...free.map(({ name }) => name)].map(({ text }) => text),
    );
    const neighbours = new Set(
      caller.bindings.locals.flatMap(({ name }) => (encloses(call.callee, name) ? [] : [name.text])),
    );
    const clashes = (name: string): boolean =>
      globals.has(name) ||
      draft.site.file.lookup(name) !== undefined ||
      (this.anchor ? neighbours.has(name) : caller.variablesNamed(name, call).length > 0);
    const names = new Map<Local, string>();
    for (const local of locals) {
      const { text } = local.name;
      const argument = args.find(({ param }) => param === local);
      if (argument?.isBound === false || text === "_") continue;
      const wish = text === "self" ? nameForType(argument?.type) : text;
      const isUnused = argument && code.mentionsOf(local).length === 1;
      const name = isUnused ? "_" : text === "self" || clashes(text) ? draft.fresh(wish) : text;
      if (name !== text) draft.rename(code, local, name);
      names.set(local, name);
    }
    return names;
  }

  /** Gives the `let` of an argument that is bound, or puts it into the body. Nothing, if its type cannot be written. */
  private pass({ param, code, value, type, isBound }: Argument, name = "_"): string | undefined {
    const { draft, callee } = this;
    const uses = callee.code.usesOf(param).filter((use) => encloses(callee.body, use));
    if (!isBound && uses.length === 0) return "";
    const snippet = draft.copy(code, ungrouped(value));
    if (isBound) {
      const written = this.style.typesArguments ? type && draft.types.type(type) : "";
      return written === undefined ? undefined : `let ${name}${written && `: ${written}`} = ${fit(snippet, VALUE)}`;
    }
    for (const use of uses) {
      const edit = expressionEdit(callee.code, callee.code.lineageOf(use), snippet);
      draft.respell(callee.code, use, snippet);
      draft.respell(callee.code, edit, edit.text);
    }
    return snippet;
  }

  private withResult({ lead, tail, last }: InlinedBody): InlinedBody | undefined {
    const { draft, call, callee } = this;
    const { result } = callee.instance;
    if (draft.code.isDropped(call)) return { lead, tail };
    // Without its `return`, the statement before that would give the value.
    if (tail === undefined) return { lead, tail: last && "()" };
    if (isVoid(result)) {
      // A function that returns nothing drops the value of its last expression.

      const isEmpty = last?.kind === "call" && isVoid(callee.code.typeOf(last));
      return isEmpty ? { lead, tail } : { lead: [...lead, `${fit(tail, STATEMENT)};`], tail: undefined };
    }
    if (!this.style.typesResult) return { lead, tail };
    const [name, written] = [draft.fresh("result"), draft.types.type(result)];
    return written ? { lead: [...lead, `let ${name}: ${written} = ${fit(tail, VALUE)}`], tail: name } : undefined;
  }

  private write(body: InlinedBody): void {
    const { draft, lineage, anchor } = this;
    const { lead, tail } = body;
    if (lead.length === 0) return draft.replaceExpr(lineage, tail ?? "()");
    if (anchor && tail !== undefined) {
      draft.add(...anchor.before(lead.map((part) => draft.placedAt(anchor.node, part))));
      return draft.replaceExpr(lineage, tail);
    }
    const { text } = draft.code.item;
    const parent = lineage.at(-2);
    const isAlone = anchor && parent?.sort === "statement" && parent.node.kind === "expression";
    const statement = isAlone && withSeparator(text, anchor.node, ";");
    if (statement && endsLine(text, statement.end)) return draft.replace(statement, lead.join("\n"));
    draft.replaceExpr(lineage, bracedInLine(partsOf(body)));
  }
}
