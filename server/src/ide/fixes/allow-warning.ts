import { insert } from "../../text/edits.ts";
import { commentLinesAbove, indentAt, lineStartAt, matchAt, newLineAt } from "../editing/lines.ts";
import type { FixProvider } from "./fix.ts";

export const allowWarning: FixProvider = {
  codes: ({ severity }) => severity !== "error",
  propose({ site: { text, file }, diagnostic: { code, span } }) {
    const lineStart = lineStartAt(text, span.start);
    // A comment belongs to the first item on the line below it.
    if (file.source().itemAt(lineStart) !== file.source().itemAt(span.start)) return [];
    const [extension] = commentLinesAbove(text, lineStart).flatMap((line) => {
      const list = matchAt(/[ \t]*\/\/\s*qala:\s*allow\([^)\r\n]*(?=\))/y, text, line.start)?.trimEnd();
      return list ? [insert(line.start + list.length, /[(,]$/.test(list) ? code : `, ${code}`)] : [];
    });
    const directive = `// qala: allow(${code})${newLineAt(text, lineStart)}`;
    const edit = extension ?? insert(lineStart + indentAt(text, lineStart).length, directive);
    return [{ title: `Allow \`${code}\` on this line`, edits: [edit], isLastResort: true }];
  },
};
