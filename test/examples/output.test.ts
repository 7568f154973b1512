import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { qala } from "../cli/run.ts";
import { temporaryFolder } from "../host/temporary-folder.ts";

const lines = (...all) => all.map((line) => `${line}\n`).join("");
const run = (name, ...args) => qala("examples", ["run", name, ...args]);
const fileWith = (text) => `${temporaryFolder({ input: text })}/input`;

test("these are all the examples", () => {
  expect(readdirSync("examples").sort()).toEqual(["calculator.qala", "report", "tour.qala", "validate-config.qala"]);
});

test("the calculator", () => {
  const stdout = lines(
    "r = 2 => 2",
    "pi * r ^ 2 => 12.566370614359172",
    "max(1, last, 3) > 12 => true",
    "-(1 + 2) / 0: division by zero",
    "2 $ 2: unexpected $ at 3",
  );
  expect(run("calculator.qala")).toEqual({ status: 0, stdout, stderr: "" });
});

test("the log report, on its sample and on a file", () => {
  const stdout = lines(
    "path     hits  mean ms",
    "/home       2      7.5",
    "/search     1      640",
    "/orders     1     1210",
    "median 640 ms, 2 slower than 500 ms",
    "USER1: 2",
    "USER2: 1",
    "09:00:02 note: cache flushed",
    "09:00:03 failed: POST /orders",
    "1 skipped",
  );
  expect(run("report/main.qala")).toEqual({ status: 0, stdout, stderr: lines("line 6: unknown method BREW") });
  expect(run("report/main.qala", fileWith("10:00:00 GET /a 200 7 ada\r\n")).stdout).toBe(
    lines("path  hits  mean ms", "/a       1        7", "median 7 ms, 0 slower than 500 ms", "ADA: 1"),
  );
});

test("the configuration validator rejects its sample, and accepts a correct file", () => {
  const stderr = lines(
    "TLS: unknown setting; did you mean tls?",
    'log_level: "loud" is not one of debug, info, error',
    "upstreams[0].port: 70000 is above the maximum of 65535",
  );
  expect(run("validate-config.qala")).toEqual({ status: 1, stdout: "", stderr });
  const config = { name: "shop", log_level: "info", upstreams: [{ host: "localhost", port: 80 }], tls: true };
  expect(run("validate-config.qala", fileWith(JSON.stringify(config)))).toEqual({
    status: 0,
    stdout: lines("SHOP is configured correctly"),
    stderr: "",
  });
});

test("the tour is refused for its three mistakes, and runs once they are mended", () => {
  const { status, stdout, stderr } = run("tour.qala");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr.match(/(?<=^error\[)\w+/gm)).toEqual(["undefined_name", "non_exhaustive", "effect_violation"]);

  const mended = readFileSync("examples/tour.qala", "utf8")
    .replace(/prcie(?=.*mistake: undefined_name)/, "price")
    .replace("// mistake: non_exhaustive", "Juice(_) => false,")
    .replace(/.*mistake: effect_violation/, "");
  expect(run(fileWith(mended))).toEqual({
    status: 0,
    stdout: lines("steeping for 4 minutes", "240 cents, for the band", "250 cents, for table 7"),
    stderr: "",
  });
});
