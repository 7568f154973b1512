/** Prints a Markdown table under its heading and a sentence on the method. */
export function printTable(title, method, header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  console.log([`### ${title}`, "", method, "", ...[header, rule, ...rows].map(line), ""].join("\n"));
}
