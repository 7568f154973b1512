import { createConnection, type InitializeParams, type InitializeResult } from "vscode-languageserver/node";
import { VERSION } from "../host/version.ts";
import { admit, type Phase } from "./admission.ts";
import { clientFeatures, serverCapabilities } from "./capabilities.ts";
import { Reporter } from "./diagnostics/reporter.ts";
import { startFeatures } from "./features.ts";
import { handleDocuments, handlePulls } from "./handlers.ts";
import { Project } from "./project.ts";
import { logError } from "./requests.ts";
import { Scheduler } from "./scheduler.ts";
import { Reader, Writer } from "./transport.ts";
import { defaultUri } from "./uris.ts";
import { handleDisk, startWatching, warnTooLarge } from "./watching.ts";

/** Serves one client over standard input and output, until it says `exit` or goes away. */
export function serve(): void {
  // Standard output belongs to the protocol, whatever a library may print.
  console.log = console.info = console.debug = console.error;

  let phase: Phase = "new";
  const writer = new Writer(process.stdout);
  const reader = new Reader(process.stdin, writer);
  const scheduler = new Scheduler(() => reader.hasUnhandled);
  const connection = createConnection(reader, writer, {
    messageStrategy: {
      handleMessage(message, handle) {
        reader.markHandled(message);
        return admit(message, phase, writer) ? handle(message) : undefined;
      },
    },
  });

  connection.onInitialize((params): InitializeResult => {
    const client = clientFeatures(params.capabilities);
    const project = new Project(
      (error) => logError(connection, "analysing", error),
      (folder, limit) => warnTooLarge(connection, folder, limit),
    );
    for (const uri of rootUris(params)) project.folders.add(uri);
    const reporter = new Reporter(connection, scheduler, project, client);
    const { capabilities, initializationOptions } = params;
    const services = { connection, capabilities, initializationOptions, client, project, reporter, scheduler };
    handlePulls(services);
    handleDocuments(services);
    handleDisk(services);
    connection.onInitialized(() => {
      // The first document is usually on its way.
      scheduler.postponeIdleWork();
      void startWatching(services);
    });
    connection.onShutdown(() => {
      phase = "shut down";
      reporter.stop();
    });
    phase = "serving";
    return {
      capabilities: startFeatures(services, serverCapabilities(client)),
      serverInfo: { name: "qala-ls", version: VERSION },
    };
  });

  const exit = (): never => process.exit(phase === "shut down" ? 0 : 1);
  // What came before the end of the input is still answered, and may include `shutdown`.
  process.stdin.on("end", () => void scheduler.drained().then(() => process.stdout.write("", exit)));
  process.stdin.on("error", exit);
  process.stdout.on("error", exit);
  // A failure that escapes a feature's timer or promise must not end the session.
  process.on("uncaughtException", (error) => logError(connection, "working in the background", error));
  connection.listen();
}

function rootUris({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [defaultUri(rootPath)] : [];
}
