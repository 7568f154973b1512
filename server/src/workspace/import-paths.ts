/** What the file `from` writes in an import to mean the file `to`. */
export function importPath(from: string, to: string): string {
  const folder = from.split(/[\\/]/).slice(0, -1);
  const target = to.split(/[\\/]/);
  let shared = 0;
  while (shared < folder.length && shared < target.length - 1 && folder[shared] === target[shared]) shared++;
  return ("../".repeat(folder.length - shared) || "./") + target.slice(shared).join("/");
}
