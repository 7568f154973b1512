import type { ClientCapabilities, Connection, ServerCapabilities } from "vscode-languageserver/node";
import type { ClientFeatures } from "./capabilities.ts";
import type { Reporter } from "./diagnostics/reporter.ts";
import type { Project } from "./project.ts";
import type { Scheduler } from "./scheduler.ts";

export interface Services {
  readonly connection: Connection;
  /** As the client sent them. */
  readonly capabilities: ClientCapabilities;
  readonly initializationOptions: unknown;
  readonly client: ClientFeatures;
  readonly project: Project;
  readonly reporter: Reporter;
  readonly scheduler: Scheduler;
}

/**
 * Registers the handlers of some requests, and says what the server can therefore do. It runs at every start, so a
 * handler that is not needed for the first keystroke imports its code when it is first called.
 */
export type Feature = (services: Services) => ServerCapabilities;
