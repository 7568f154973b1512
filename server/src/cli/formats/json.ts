import type { Format, Remark } from "../problem.ts";
import type { Point } from "../source-file.ts";

interface Located {
  readonly file: string;
  readonly start: Point;
  readonly end: Point;
  readonly message: string;
}

/** One document for the whole check, so nothing is printed before the end. */
export function jsonFormat(): Format {
  const diagnostics: object[] = [];
  return {
    problem(problem) {
      const { severity, code, help = null, related } = problem;
      diagnostics.push({ severity, code, ...located(problem), help, related: related.map(located) });
      return "";
    },
    end: (summary) => `${escapeControls(JSON.stringify({ diagnostics, summary }))}\n`,
  };
}

function located({ file, span, message }: Remark): Located {
  return { file: file.name, start: file.pointAt(span.start), end: file.pointAt(span.end), message };
}

/** JSON allows the controls above ASCII as they are, but a terminal may obey them. */
function escapeControls(json: string): string {
  return json.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
