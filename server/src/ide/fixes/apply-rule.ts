import { WARNING_CODES } from "../../workspace/settings/settings.ts";
import type { FixProvider } from "./fix.ts";

/** The `replace` of a project's rule, where that is safe. */
export const applyRule: FixProvider = {
  codes: ({ code, severity }) => severity === "warning" && !WARNING_CODES.includes(code),
  *propose({ site: { workspace, file, unit, span }, diagnostic: { code }, paths }) {
    const rules = workspace.rulesOf(workspace.settings.of(file.path));
    const edits = rules ? yield* rules.fix(workspace, unit, { code, span }, paths()) : [];
    const [text = ""] = edits.map((edit) => edit.text);
    const title = /^[^\r\n]{1,60}$/.test(text) ? `Replace with \`${text}\`` : `Apply the rule \`${code}\``;
    return edits.length > 0 ? [{ title, edits }] : [];
  },
};
