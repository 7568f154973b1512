import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver/node";

/** A progress bar in the client, if it can show one. The work never waits for the client to create it. */
export class Progress {
  private bar: WorkDoneProgressServerReporter | undefined;
  private percentage = 0;
  private hasEnded = false;

  constructor(connection: Connection, title: string) {
    connection.window.createWorkDoneProgress().then(
      (bar) => {
        this.bar = bar;
        bar.begin(title, this.percentage);
        if (this.hasEnded) bar.done();
      },
      (error) => connection.console.warn(`The client refused a progress bar: ${String(error)}`),
    );
  }

  report(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    if (percentage === this.percentage) return;
    this.percentage = percentage;
    this.bar?.report(percentage, `${done} of ${total}`);
  }

  end(): void {
    this.hasEnded = true;
    this.bar?.done();
  }
}
