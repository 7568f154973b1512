import { detailsOf, perUnit } from "../../workspace/unit.ts";
import { hintSitesOf } from "./hint-sites.ts";
import { nameTokensOf } from "./name-tokens.ts";

/**
 * Editors ask for both after each keystroke, so one check serves both. Neither holds an inferred effect, or an edit to
 * one body would have all its callers checked again.
 */
export const marksOf = perUnit((unit) => {
  const details = detailsOf(unit);
  return { names: nameTokensOf(unit.item(), details), hints: hintSitesOf(unit, details) };
});
