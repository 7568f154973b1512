// Tests of what a client has sent, which may be any JSON at all.

export type Shape = (value: unknown) => boolean;

export const isString: Shape = (value) => typeof value === "string";
export const isInteger: Shape = Number.isInteger;

/** An object with at least these fields. */
export function shaped(fields: Readonly<Record<string, Shape>>): Shape {
  const entries = Object.entries(fields);
  return (value) =>
    typeof value === "object" && value !== null && entries.every(([name, fits]) => fits(Reflect.get(value, name)));
}

export const isObject = shaped({});

export function listOf(fits: Shape): Shape {
  return (value) => Array.isArray(value) && value.every(fits);
}

/** Some clients write null for what they leave out. */
export function optional(fits: Shape): Shape {
  return (value) => value === undefined || value === null || fits(value);
}

/** A client written in Lua or Lisp may send an empty list as `{}`, as null or not at all. Read it with `listed`. */
export function looseListOf(fits: Shape): Shape {
  const isList = listOf(fits);
  return optional((value) => isList(value) || (isObject(value) && Object.keys(Object(value)).length === 0));
}

export function listed<Element>(list: readonly Element[] | null | undefined): readonly Element[] {
  return Array.isArray(list) ? list : [];
}

/** It may be as large as it likes: some clients mean the end of a line by their largest number. */
const isCount: Shape = (value) => isInteger(value) && Number(value) >= 0;

export const isPosition = shaped({ line: isCount, character: isCount });
export const isRange = shaped({ start: isPosition, end: isPosition });
export const isDocument = shaped({ uri: isString });
