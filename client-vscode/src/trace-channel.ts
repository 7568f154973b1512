import { type Disposable, EventEmitter, LogLevel, type LogOutputChannel, workspace } from "vscode";

const SETTING = "qala.trace.server";

/**
 * The language client traces only while its channel's log level is Trace, which an extension cannot set.
 * This view of `output` takes its level from the setting, so that the setting alone turns tracing on and off.
 */
export function traceChannel(output: LogOutputChannel, subscriptions: Disposable[]): LogOutputChannel {
  const level = (): LogLevel => (workspace.getConfiguration().get(SETTING) === "off" ? LogLevel.Info : LogLevel.Trace);
  const changed = new EventEmitter<LogLevel>();
  subscriptions.push(
    changed,
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING)) changed.fire(level());
    }),
  );
  return {
    ...output,
    get logLevel(): LogLevel {
      return level();
    },
    onDidChangeLogLevel: changed.event,
    trace: (message) => output.info(message),
  };
}
