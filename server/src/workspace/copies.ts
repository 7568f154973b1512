// Two buffers of one file can differ, so the later is known by a path of its own, beside the file's.

export function copyPath(path: string, ordinal: number): string {
  return `${path} (copy ${ordinal})`;
}

/** Any other path is its own original. */
export function originalOf(path: string): string {
  return path.endsWith(")") ? path.replace(/ \(copy \d+\)$/, "") : path;
}
