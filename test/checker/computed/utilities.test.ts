// The utilities that TypeScript's users write, with their results.
import { expect, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

const USER = "type User = { id: i64, name: str, nick?: str }";

const UTILITIES = {
  "a deep partial": [
    "type Deep<T> = { [K in keyof T]?: Deep<T[K]> }",
    { "Deep<{ a: { b: i64 }, c: [{ d: str }] }>": "{ a?: { b?: i64 }, c?: [{ d?: str }] }" },
  ],
  "a deep required": [
    "type Deep<T> = { [K in keyof T]-?: Deep<T[K]> }",
    { "Deep<{ a?: { b?: i64 }, c: str | None }>": "{ a: { b: i64 }, c: str | None }" },
  ],
  "a deep view": [
    "type View<T> = T extends readonly [infer E] ? readonly [View<E>] : T extends { .. } ? { [K in keyof T]: View<T[K]> } : T",
    { "View<{ rows: [[i64]], n: i64 }>": "{ rows: readonly [readonly [i64]], n: i64 }" },
  ],
  "a route's parameters": [
    `type Names<S> = S extends "{str}:{infer Name}/{infer Rest}" ? Name | Names<Rest> : S extends "{str}:{infer Name}" ? Name : never
     type Params<S> = { [K in Names<S>]: str }`,
    { 'Params<"/users/:id/posts/:post">': "{ id: str, post: str }", 'Params<"/about">': "{}" },
  ],
  "splitting a string": [
    'type Split<S, By extends str> = S extends "{infer Head}{By}{infer Rest}" ? (Head, Split<Rest, By>) : (S,)',
    { 'Split<"a,b,c", ",">': '("a", ("b", ("c",)))', 'Split<"", ",">': '("",)' },
  ],
  "joining strings": [
    'type Join<T, By extends str> = T extends (infer A, infer Rest) ? "{A}{By}{Join<Rest, By>}" : T extends (infer A,) ? A : ""',
    { 'Join<("a", ("b", ("c",))), "-">': '"a-b-c"' },
  ],
  "snake case to camel case": [
    'type Camel<S> = S extends "{infer A}_{infer B}" ? "{A}{Capitalize<Camel<B>>}" : S',
    { 'Camel<"user_first_name" | "id">': '"userFirstName" | "id"', "Camel<keyof { max_age: i64 }>": '"maxAge"' },
  ],
  "camel case to snake case": [
    `type Snake<S, Done extends str> = S extends "{infer C}{infer Rest}"
         ? Snake<Rest, C extends Lowercase<C> ? "{Done}{C}" : "{Done}_{Lowercase<C>}">
         : Done`,
    { 'Snake<"userFirstName", "">': '"user_first_name"' },
  ],
  trimming: [
    `type Left<S extends str> = S extends "{" " | "\\t"}{infer R}" ? Left<R> : S
     type Right<S extends str> = S extends "{infer R} " ? Right<R> : S
     type Trim<S extends str> = Left<Right<S>>`,
    { 'Trim<" \\t a b  ">': '"a b"' },
  ],
  "replacing every occurrence": [
    'type All<S, A extends str, B extends str> = S extends "{infer X}{A}{infer Y}" ? "{X}{B}{All<Y, A, B>}" : S',
    { 'All<"a.b.c", ".", "/">': '"a/b/c"' },
  ],
  "reversing a string": [
    'type Back<S, Done> = S extends "{infer C}{infer Rest}" ? Back<Rest, "{C}{Done}"> : Done',
    { 'Back<"añ😀b", "">': '"b😀ña"', [`Back<"${"a".repeat(150)}b", "">`]: `"b${"a".repeat(150)}"` },
  ],
  "a string's characters": [
    'type Chars<S> = S extends "{infer C}{infer Rest}" ? C | Chars<Rest> : never',
    { 'Chars<"hello">': '"h" | "e" | "l" | "o"' },
  ],
  "a record of keys": [
    "type Table<K extends str, V> = { [P in K]: V }",
    { 'Table<"a" | "b", i64>': "{ a: i64, b: i64 }", "Table<str, i64>": "[str: i64]" },
  ],
  "the keys whose values fit": [
    `${USER}
     type KeysOf<T, V> = { [K in keyof T]-?: T[K] extends V ? K : never }[keyof T]
     type PickBy<T, V> = Pick<T, KeysOf<T, V> & keyof T>`,
    { "KeysOf<User, str>": '"name" | "nick"', "PickBy<User, i64>": "{ id: i64 }" },
  ],
  "the optional keys": [
    `${USER}
     type Optional<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? K : never }[keyof T]`,
    { "Optional<User>": '"nick"' },
  ],
  "the values and the entries": [
    `type Values<T> = T[keyof T]
     type Entries<T> = { [K in keyof T]: (K, T[K]) }[keyof T]`,
    { "Values<{ a: i64, b: str }>": "i64 | str", "Entries<{ a: i64, b: str }>": '("a", i64) | ("b", str)' },
  ],
  "merging two records": [
    "type Merge<A, B> = { [K in keyof A | keyof B]: K extends keyof B ? B[K] : K extends keyof A ? A[K] : never }",
    { "Merge<{ a: i64, b: i64 }, { b: str, c: bool }>": "{ a: i64, b: str, c: bool }" },
  ],
  "dotted paths": [
    'type Paths<T> = T extends { .. } ? { [K in keyof T]-?: K | "{K}.{Paths<T[K]>}" }[keyof T] : never',
    { "Paths<{ db: { host: str, port: i64 }, debug: bool }>": '"db" | "db.host" | "db.port" | "debug"' },
  ],
  "the value at a path": [
    `type At<T, P> = P extends keyof T ? T[P]
         : P extends "{infer K}.{infer Rest}" ? (K extends keyof T ? At<T[K], Rest> : never) : never`,
    { 'At<{ db: { port: i64 } }, "db.port">': "i64", 'At<{ db: { port: i64 } }, "db.host">': "never" },
  ],
  "handlers of events": [
    `type Events = { click: i64, key: str }
     type Handlers<T> = { [N in "on_{keyof T}"]: N extends "on_{infer K}" ? (K extends keyof T ? fn(T[K]) -> void : never) : never }`,
    { "Handlers<Events>": "{ on_click: fn(i64) -> void, on_key: fn(str) -> void }" },
  ],
  "a tagged union from a table": [
    "type Tagged<T> = { [K in keyof T]: { tag: K, value: T[K] } }[keyof T]",
    {
      "Tagged<{ n: i64, s: str }>": '{ tag: "n", value: i64 } | { tag: "s", value: str }',
      'Extract<Tagged<{ n: i64, s: str }>, { tag: "s", .. }>["value"]': "str",
    },
  ],
  "flattening and unwrapping": [
    `type Flat<T> = T extends readonly [infer E] ? Flat<E> : T
     type Inner<T> = T extends Some<infer V> ? Inner<V> : T extends Ok<infer V> ? Inner<V> : T extends None | Err<any> ? never : T`,
    { "Flat<[[[i64] | str]]>": "i64 | str", "Inner<Option<Result<bool, str>>>": "bool" },
  ],
  "a function's parameter": [
    "type Argument<F> = F extends (fn(infer A) -> any) ? A : never",
    { "Argument<fn(str) -> i64>": "str", "Argument<typeof sqrt>": "f64", "Argument<i64>": "never" },
  ],
  "asking about a type": [
    `type IsNever<T> = (T,) extends (never,) ? true : false
     type IsUnion<T, Whole> = T extends any ? ((Whole,) extends (T,) ? false : true) : never`,
    { "IsNever<never>": "true", "IsNever<i64>": "false", "IsUnion<1 | 2, 1 | 2>": "true", "IsUnion<1, 1>": "false" },
  ],
  "omitting from each member": [
    "type Each<T, K> = T extends any ? Omit<T, K> : never",
    { 'Each<{ id: i64, a: str } | { id: i64, b: bool }, "id">': "{ a: str } | { b: bool }" },
  ],
};

test.each(Object.entries(UTILITIES))("%s", (_, [declarations, results]) => {
  const uses = Object.entries(results).map(([type, result], at) => `fn f${at}(v: ${type}) {} //~ v: ${result}`);
  expect(uses).not.toEqual([]);
  expectMarks([declarations.replace(/^ {5}/gm, ""), ...uses].join("\n"));
});
