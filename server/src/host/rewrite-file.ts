import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { decode, encodeLike } from "./decode.ts";
import { describeSystemError, errorCode } from "./system-error.ts";

/** A draft cannot take the file's place: the folder is closed to us, the owner is another, or the file is mounted. */
const NOT_REPLACEABLE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL"];

/**
 * Replaces the text of a file that still holds `old`, and keeps its encoding, permissions, owner and links. Gives the
 * reason if it cannot, and then nothing is lost.
 */
export function rewriteFile(path: string, old: string, text: string): string | undefined {
  try {
    const target = fs.realpathSync.native(path);
    const stats = fs.statSync(target);
    if (!stats.isFile()) return "it is not a regular file";
    // A rename asks only the folder's leave, and nothing refuses an administrator.
    if ((stats.mode & 0o222) === 0) return "the file is read-only";
    fs.accessSync(target, fs.constants.W_OK);
    const oldBytes = fs.readFileSync(target);
    const content = decode(oldBytes);
    if (!("text" in content) || content.text !== old) return "it changed after it was read";
    const bytes = encodeLike(oldBytes, text);
    // A new file would not be the one that the other hard links name.
    return stats.nlink === 1 && replace(target, stats, bytes) ? undefined : overwrite(target, oldBytes, bytes);
  } catch (error) {
    return describeSystemError(error);
  }
}

/** In one step, so that a reader sees the old file or the new. False if only `overwrite` can keep the file as it is. */
function replace(target: string, { uid, gid, mode }: fs.Stats, bytes: Buffer): boolean {
  const draft = spareName(dirname(target), "draft");
  try {
    create(draft, bytes);
    const made = fs.statSync(draft);
    if (made.uid !== uid || made.gid !== gid) fs.chownSync(draft, uid, gid);
    fs.chmodSync(draft, mode & 0o7777);
    fs.renameSync(draft, target);
    return true;
  } catch (error) {
    discard(draft);
    if (NOT_REPLACEABLE.includes(errorCode(error) ?? "")) return false;
    throw error;
  }
}

/** In place, with a copy of the old bytes on the disk until the new ones are. */
function overwrite(target: string, oldBytes: Buffer, bytes: Buffer): string | undefined {
  const backup = keepCopy(oldBytes, dirname(target));
  let problem: string | undefined;
  try {
    write(target, "r+", bytes);
  } catch (error) {
    problem = describeSystemError(error);
    if (!restore(target, oldBytes)) return `${problem}; its old text is in ${backup}`;
  }
  discard(backup);
  return problem;
}

function restore(target: string, oldBytes: Buffer): boolean {
  try {
    if (!fs.readFileSync(target).equals(oldBytes)) write(target, "r+", oldBytes);
    return true;
  } catch {
    return false;
  }
}

function keepCopy(bytes: Buffer, folder: string): string {
  const backup = spareName(folder, "backup");
  try {
    create(backup, bytes);
    return backup;
  } catch (error) {
    discard(backup);
    if (folder === tmpdir()) throw error;
    return keepCopy(bytes, tmpdir());
  }
}

/** It does not end in `.qala`, so that nothing takes it for a source file meanwhile. */
function spareName(folder: string, purpose: string): string {
  return join(folder, `.qala-${randomBytes(6).toString("hex")}.${purpose}`);
}

function create(path: string, bytes: Buffer): void {
  write(path, "wx", bytes);
}

/** The file is cut to length last, so that the room for the old bytes is never given up before the new are in. */
function write(path: string, flags: "wx" | "r+", bytes: Buffer): void {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A spare file that cannot be removed does no harm, and must not hide the outcome of the write. */
function discard(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    return;
  }
}
