import type { EffectTable } from "../checker/effects.ts";
import { lastStartingAt, type Span } from "../text/span.ts";
import { display, displayPredicate } from "../types/display.ts";
import { displayEffects, EFFECT } from "../types/effects.ts";
import { withFreshCaches } from "../types/scoped-cache.ts";
import type { Type } from "../types/type.ts";
import type { Module } from "../workspace/module.ts";
import { perUnit } from "../workspace/unit.ts";
import { annotationFor } from "./editing/annotations.ts";
import { cutShort } from "./reading/cut-short.ts";
import type { HintSite, TypeSite } from "./reading/hint-sites.ts";
import { effectsInSteps, stretchesOf, undisturbed, visitInSteps } from "./reading/steps.ts";
import { marksOf } from "./reading/unit-marks.ts";

export type HintSettings = Readonly<Record<HintSite["topic"], boolean>> & {
  /** Of a type or a name in a hint; 0 for no limit. */
  readonly maxLength: number;
};

export const DEFAULT_HINT_SETTINGS: HintSettings = {
  variableTypes: true,
  lambdaTypes: true,
  signatureTypes: true,
  parameterNames: true,
  effects: true,
  maxLength: 30,
};

export interface Hint {
  readonly topic: HintSite["topic"];
  readonly offset: number;
  /** With the space that parts it from the code. */
  readonly label: string;
  /** The label in full, if it was cut short. */
  readonly whole?: string | undefined;
  /** What to insert at the offset to make the hint part of the code, if that can be done. */
  readonly insertion?: string | undefined;
}

/** A tooltip has room for this much of a type. */
const ROOM = 1200;

type Worded = Exclude<HintSite, TypeSite> | (TypeSite & Pick<Hint, "insertion"> & { readonly text: string });

/** Apart from `marksOf`, so that a change to the file's names has a unit worded again but not checked again. */
const wordedSitesOf = perUnit((unit) =>
  marksOf(unit).hints.map((site): Worded => {
    if (!("type" in site)) return site;
    const { writable, lead, type, predicate } = site;
    const written = writable ? annotationFor(predicate?.type ?? type, unit) : undefined;
    const insertion = written && lead + typeText(site, () => written);
    return { ...site, text: typeText(site, (part) => display(part, ROOM)), insertion };
  }),
);

/** Those in a span of the file, its ends included, in order. */
export function inlayHints(file: Module, span: Span, settings: HintSettings): Generator<void, Hint[]> {
  return undisturbed(file, function* () {
    const placed: { site: Worded; offset: number }[] = [];
    yield* visitInSteps(file, stretchesOf(file, span), ({ unit, start, end, toFile, itemStart }) => {
      const sites = wordedSitesOf(unit);
      const after = (offset: number): number => lastStartingAt(sites, offset, (site) => site.offset) + 1;
      // A hint at the very start of a run of statements ends the run before it.
      for (const site of sites.slice(after(Math.max(start - 1, itemStart)), after(end)))
        if (settings[site.topic]) placed.push({ site, offset: site.offset + toFile });
    });
    const functions = placed.flatMap(({ site }) => (site.topic === "effects" ? [site.symbol] : []));
    const table = yield* effectsInSteps(file, functions);
    const limit = settings.maxLength || Infinity;
    return withFreshCaches(() => placed.flatMap(({ site, offset }) => hintAt(offset, site, table, limit) ?? []));
  });
}

function hintAt(offset: number, site: Worded, table: EffectTable, limit: number): Hint | undefined {
  const { topic } = site;
  if (site.topic === "effects") {
    const effects = table.effectsOf(site.symbol);
    const label = ` is ${displayEffects(effects)}`;
    return site.incomplete && !(effects & EFFECT.io) ? undefined : { topic, offset, label, insertion: label };
  }
  if (site.topic === "parameterNames") {
    const { name } = site;
    return { topic, offset, label: `${cutShort(name, limit)}: `, whole: name.length > limit ? `${name}: ` : undefined };
  }
  const { lead, text, insertion } = site;
  if (text.length <= limit) return { topic, offset, label: lead + text, insertion };
  return { topic, offset, label: lead + shortened(site, limit), whole: lead + text, insertion };
}

function typeText({ type, predicate }: TypeSite, show: (type: Type) => string): string {
  return predicate ? displayPredicate(predicate, show) : show(type);
}

/** Leaving out whole parts keeps the brackets balanced, so that comes first. */
function shortened(site: TypeSite, limit: number): string {
  let text = "";
  for (let room = Math.min(limit, ROOM); room > 0; room = Math.floor(room * 0.8)) {
    text = typeText(site, (type) => display(type, room));
    if (text.length <= limit) return text;
  }
  return cutShort(text, limit);
}
