import { printable } from "../printable.ts";
import type { Format } from "../problem.ts";

export function shortFormat(): Format {
  return {
    problem: ({ file, span, severity, code, message }) =>
      `${printable(`${file.describe(span.start)}: ${severity}[${code}]: ${message}`)}\n`,
    end: () => "",
  };
}
