import { basename, dirname } from "node:path";
import { type Disposable, EventEmitter, type Terminal, Uri, window, workspace } from "vscode";
import { Program } from "./program.ts";

export const RUN_COMMAND = "qala.run";

/** Runs files in terminals. Each file has one, which stays until it is closed or the file is run again. */
export class Runner implements Disposable {
  private readonly terminals = new Map<string, { readonly terminal: Terminal; readonly stop: () => void }>();

  constructor(private readonly server: string) {}

  /** The code lens names its document by a string, a menu by a `Uri`, and the command palette not at all. */
  async run(target: string | Uri | undefined): Promise<void> {
    if (!workspace.isTrusted) return void window.showErrorMessage("Qala programs run only in a trusted workspace.");
    const uri = typeof target === "string" ? Uri.parse(target) : (target ?? window.activeTextEditor?.document.uri);
    const document = uri && (await workspace.openTextDocument(uri));
    if (document?.languageId !== "qala" || !(document.isUntitled || document.uri.scheme === "file"))
      return void window.showErrorMessage("Open a Qala file that is on disk to run it.");

    // An untitled file gets a name here, unless the user thinks better of it.
    const saved = document.isUntitled ? await workspace.save(document.uri) : document.uri;
    if (!saved) return;
    // Any of them may be imported, and the run reads the disk.
    for (const open of workspace.textDocuments) {
      if (open.languageId !== "qala" || open.isUntitled || !open.isDirty || (await open.save())) continue;
      if (open.isDirty)
        return void window.showErrorMessage(`Nothing was run: ${basename(open.fileName)} could not be saved.`);
    }
    this.start(saved.fsPath, workspace.getWorkspaceFolder(saved)?.uri.fsPath ?? dirname(saved.fsPath));
  }

  dispose(): void {
    for (const file of [...this.terminals.keys()]) this.close(file);
  }

  private start(file: string, folder: string): void {
    this.close(file);
    const screen = new EventEmitter<string>();
    let program: Program | undefined;
    const stop = (): void => program?.stop();
    const terminal = window.createTerminal({
      name: `Run ${basename(file)}`,
      isTransient: true,
      pty: {
        onDidWrite: screen.event,
        open: () => {
          if (this.terminals.get(file)?.terminal !== terminal) return;
          program = new Program({ server: this.server, file, folder }, (text) => screen.fire(text));
        },
        handleInput: (keys: string) => program?.type(keys),
        close: stop,
      },
    });
    this.terminals.set(file, { terminal, stop });
    terminal.show();
  }

  private close(file: string): void {
    const last = this.terminals.get(file);
    this.terminals.delete(file);
    last?.stop();
    last?.terminal.dispose();
  }
}
