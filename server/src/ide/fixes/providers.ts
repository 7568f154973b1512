import { addDeferClose } from "./add-defer-close.ts";
import { addMissingArms } from "./add-missing-arms.ts";
import { addMissingFields } from "./add-missing-fields.ts";
import { addMut } from "./add-mut.ts";
import { allowWarning } from "./allow-warning.ts";
import { applyRule } from "./apply-rule.ts";
import { copyToLet } from "./copy-to-let.ts";
import { correctField } from "./correct-field.ts";
import { correctLiteral } from "./correct-literal.ts";
import { correctPath } from "./correct-path.ts";
import { correctSpelling } from "./correct-spelling.ts";
import { declareVariable } from "./declare-variable.ts";
import { dropResult } from "./drop-result.ts";
import { endWithOk } from "./end-with-ok.ts";
import type { FixProvider } from "./fix.ts";
import { handleFailure } from "./handle-failure.ts";
import { importName } from "./import-name.ts";
import { makePublic } from "./make-public.ts";
import { qualifyVariant } from "./qualify-variant.ts";
import { removeAnnotation } from "./remove-annotation.ts";
import { removeDeadCode } from "./remove-dead-code.ts";
import { removeUnusedImport } from "./remove-unused-import.ts";
import { removeUnusedItem } from "./remove-unused-item.ts";
import { removeUnusedVariable } from "./remove-unused-variable.ts";
import { underscoreVariable } from "./underscore-variable.ts";
import { unwrapValue } from "./unwrap-value.ts";
import { workOnCopy } from "./work-on-copy.ts";
import { wrapValue } from "./wrap-value.ts";
import { writeEffect } from "./write-effect.ts";
import { writeItOurWay } from "./write-it-our-way.ts";

/** The fixes for one diagnostic are offered in this order. */
export const PROVIDERS: readonly FixProvider[] = [
  writeItOurWay,
  importName,
  correctSpelling,
  correctField,
  correctPath,
  declareVariable,
  qualifyVariant,
  makePublic,
  addMut,
  workOnCopy,
  writeEffect,
  copyToLet,
  addMissingArms,
  correctLiteral,
  addMissingFields,
  endWithOk,
  wrapValue,
  unwrapValue,
  handleFailure,
  dropResult,
  addDeferClose,
  removeUnusedVariable,
  underscoreVariable,
  removeUnusedImport,
  removeUnusedItem,
  removeDeadCode,
  removeAnnotation,
  applyRule,
  allowWarning,
];
