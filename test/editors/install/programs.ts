// Finds the system programs that the editor tests need, and installs the missing ones where apt can.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const PROGRAMS = {
  nvim: { commands: ["nvim"], debian: "neovim" },
  emacs: { commands: ["emacs"], debian: "emacs-nox" },
  // Part of Emacs from version 29.
  eglot: {
    commands: ["emacs"],
    probe: ["--batch", "-f", "package-initialize", "--eval", "(require 'eglot)"],
    debian: "elpa-eglot",
  },
  chromium: { commands: ["chromium", "chromium-browser", "google-chrome"], debian: "chromium" },
  ripgrep: { commands: ["rg"], debian: "ripgrep" },
  compiler: { commands: ["g++"], debian: "g++" },
  make: { commands: ["make"], debian: "make" },
  python: { commands: ["python3"], debian: "python3" },
};

type Program = keyof typeof PROGRAMS;

function onPath(...commands: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}

export function pathOf(program: Program) {
  const { commands } = PROGRAMS[program];
  const path = onPath(...commands);
  if (!path) throw new Error(`\`${commands[0]}\` is not on PATH`);
  return path;
}

function isInstalled({ commands, probe }: { commands: string[]; probe?: string[] }) {
  const path = onPath(...commands);
  return path !== undefined && (!probe || spawnSync(path, probe, { stdio: "ignore" }).status === 0);
}

export function installPrograms(...programs: Program[]) {
  const missing = programs.map((program) => PROGRAMS[program]).filter((program) => !isInstalled(program));
  if (missing.length === 0) return;
  const packages = missing.map(({ debian }) => debian);
  const isRoot = process.getuid?.() === 0;
  if (!onPath("apt-get") || !(isRoot || onPath("sudo"))) {
    throw new Error(`The editor tests need ${packages.join(", ")}. Install that and run them again.`);
  }
  console.log(`Installing ${packages.join(", ")} with apt-get`);
  const aptGet = (...args: string[]) => {
    const line = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", ...args];
    execFileSync(isRoot ? "env" : "sudo", isRoot ? line : ["env", ...line], {
      stdio: ["inherit", "ignore", "inherit"],
    });
  };
  aptGet("update");
  aptGet("install", "--yes", "--no-install-recommends", ...packages);
}
