import { installCodeServer } from "./code-server.ts";
import { installPrograms } from "./programs.ts";

export function setup() {
  installPrograms("nvim", "chromium");
  installCodeServer();
}
