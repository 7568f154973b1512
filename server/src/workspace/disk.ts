/** A file's decoded text, or why there is none, worded for a user: "no such file". */
export type FileContent = { readonly text: string } | { readonly problem: string };

/** All that the analysis knows of the file system. A path is an opaque key: one file has one path. */
export interface Disk {
  read(path: string): FileContent;
  /** The path of the file that `relative` (such as `../a.qala`) names from within the file `from`. */
  resolve(from: string, relative: string): string;
}
