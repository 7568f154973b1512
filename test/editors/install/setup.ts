import { installCodeServer } from "./code-server.ts";
import { installPrograms } from "./programs.ts";

export function setup() {
  installPrograms("nvim", "emacs", "eglot", "chromium");
  installCodeServer();
}
