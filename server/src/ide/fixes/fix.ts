import type { Cause } from "../../checker/causes.ts";
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Edit, FileEdits } from "../../text/edits.ts";
import type { Site } from "../editing/site.ts";
import type { Steps, Trials } from "../editing/trials.ts";

/** One diagnostic, with all that a fix may need of it. */
export interface Problem {
  readonly diagnostic: Diagnostic;
  readonly cause: Cause | undefined;
  readonly site: Site;
  readonly trials: Trials;
  /** Every file of the project. The first call may have to look for them. */
  paths(): readonly string[];
}

export interface Fix {
  readonly title: string;
  /** To the problem's file. */
  readonly edits: readonly Edit[];
  readonly elsewhere?: FileEdits;
  /** It is never the preferred fix, which an editor applies without showing it. */
  readonly isLastResort?: boolean;
}

export interface FixProvider {
  /** The codes of the diagnostics that it is asked about, or a test of them. */
  readonly codes: readonly string[] | ((diagnostic: Diagnostic) => boolean);
  /** Best first. Slow work is done in steps, between which it may be dropped. */
  propose(problem: Problem): readonly Fix[] | Steps<readonly Fix[]>;
  /** For "fix all": edits that nobody would want otherwise, and that change nothing in what a working program does. */
  certain?(problem: Problem): readonly Edit[] | undefined;
}
