import { expect } from "vitest";
import { offersAt, planOffer } from "../../../server/src/ide/actions/offers.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";
import { MAIN } from "../../support/project.ts";
import { finish, inEachLayout, requestOf, sidesOf } from "../fixes/fixing.ts";

/** The actions at the `$0`, each with the text that it leaves or with its refusal. */
function actionsIn(project, only) {
  const request = requestOf(project);
  return finish(offersAt(request, only)).map((offer) => {
    const plan = finish(planOffer(request, offer));
    return {
      ...offer,
      refusal: plan.refusal,
      text: plan.refusal ?? applyEdits(project.contents.get(MAIN), plan.get(MAIN)),
    };
  });
}

export const actionsAt = (source, only) => actionsIn(fixture(source), only);

/** The first action of the kind, or the one with this title, makes the changes that `«old→new»` shows. */
export function expectAction(kind, source, title) {
  const [before, after] = sidesOf(source);
  inEachLayout(before, (project, laidOut) => {
    const action = actionsIn(project, [kind]).find((one) => title === undefined || one.title === title);
    expect(action?.text).toBe(laidOut(after));
  });
}
