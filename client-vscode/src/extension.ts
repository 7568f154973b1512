import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient, type LanguageClientOptions, TransportKind } from "vscode-languageclient/node";
import { Rewriting } from "./rewriting.ts";
import { RUN_COMMAND, Runner } from "./run.ts";
import { traceChannel } from "./trace-channel.ts";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("Qala", { log: true });
  const server = { module: context.asAbsolutePath("dist/server/qala-ls.cjs"), transport: TransportKind.stdio };
  const options: LanguageClientOptions = {
    // Other schemes hold copies, such as the old side of a diff, whose mistakes would be listed a second time.
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "qala" })),
    initializationOptions: () => ({ commands: workspace.isTrusted ? [RUN_COMMAND] : [] }),
    outputChannel: output,
    traceOutputChannel: traceChannel(output, context.subscriptions),
  };

  // Always a new client: `LanguageClient.restart` gives up on a server that hangs, which is when it is wanted.
  async function start(): Promise<void> {
    const previous = client;
    const next = (client = new LanguageClient("qala", "Qala", server, options));
    await previous?.dispose().catch((error) => output.warn(`The old server did not stop cleanly: ${error}`));
    if (client === next) await next.start().catch((error) => output.error(`The server did not start: ${error}`));
  }

  const runner = new Runner(server.module);
  context.subscriptions.push(
    output,
    runner,
    commands.registerCommand("qala.restartServer", start),
    commands.registerCommand(RUN_COMMAND, runner.run, runner),
    ...new Rewriting(() => client, output).register(),
    // The server hears only at its start that it may offer to run files.
    workspace.onDidGrantWorkspaceTrust(start),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  const last = client;
  client = undefined;
  await last?.dispose();
}
