import type { FileEdits } from "../../text/edits.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { inFreshCaches, type Steps } from "../editing/trials.ts";
import type { ActionProvider, ActionRequest, Refusal } from "./action.ts";
import { PROVIDERS } from "./providers.ts";

export interface Offer {
  readonly kind: string;
  readonly title: string;
}

/** No list of kinds means all of them, and `refactor` includes `refactor.rewrite`. */
export function isWanted(kind: string, only: readonly string[] | undefined): boolean {
  return !only || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
}

/** The refactorings and source actions at a place, with none of their edits worked out. */
export function* offersAt(request: ActionRequest, only?: readonly string[]): Steps<Offer[]> {
  const wanted = PROVIDERS.filter(({ kind }) => isWanted(kind, only));
  // An action on the whole file reads its diagnostics.
  if (wanted.some(({ kind }) => kind.startsWith("source."))) yield* request.workspace.checkInSteps(request.path);
  const offersOf = (provider: ActionProvider): Offer[] =>
    provider.offer(request, only !== undefined).map(({ title }) => ({ kind: provider.kind, title }));
  return withFreshCaches(() => wanted.flatMap(offersOf));
}

/** The action is looked up afresh, since a trial for another may have replaced the tree that it was found in. */
export function* planOffer(request: ActionRequest, { kind, title }: Offer): Steps<FileEdits | Refusal> {
  const actions = withFreshCaches(() =>
    PROVIDERS.filter((provider) => provider.kind === kind).flatMap((provider) => provider.offer(request, true)),
  );
  const action = actions.find((one) => one.title === title);
  const planned = withFreshCaches(() => action?.plan() ?? { refusal: "This action no longer applies here." });
  return "next" in planned ? yield* inFreshCaches(planned) : planned;
}
