// What happens to a message before the library looks for its handler.
import { ErrorCodes, Message, type RequestMessage } from "vscode-languageserver/node";
import { isSettingsPath } from "../workspace/settings/settings.ts";
import { isObject, isString, looseListOf, optional, shaped } from "./shapes.ts";
import type { Writer } from "./transport.ts";

export type Phase = "new" | "serving" | "shut down";

const INITIALIZATION = shaped({
  capabilities: isObject,
  rootUri: optional(isString),
  rootPath: optional(isString),
  workspaceFolders: looseListOf(shaped({ uri: isString })),
});

const ABOUT_SETTINGS = shaped({
  textDocument: shaped({ uri: (uri) => typeof uri === "string" && isSettingsPath(uri) }),
});

/** Before `initialize` and after `shutdown`, requests are refused and notifications other than `exit` dropped. */
export function admit(message: Message, phase: Phase, writer: Writer): boolean {
  // The library fails on parameters that are no object before a handler could call them missing.
  if ("params" in message && (!isObject(message.params) || Array.isArray(message.params))) delete message.params;
  if (Message.isNotification(message)) return phase === "serving" || message.method === "exit";
  if (Message.isRequest(message)) return admitRequest(message, phase, writer);
  if (Message.isResponse(message)) return true;
  const id = "id" in message && (typeof message.id === "number" || typeof message.id === "string") ? message.id : null;
  writer.refuse(id, ErrorCodes.InvalidRequest, "The message is no request, response or notification.");
  return false;
}

function admitRequest({ id, method, params }: RequestMessage, phase: Phase, writer: Writer): boolean {
  if (phase !== (method === "initialize" ? "new" : "serving")) {
    if (phase === "new") writer.refuse(id, ErrorCodes.ServerNotInitialized, "The server is not initialized.");
    else writer.refuse(id, ErrorCodes.InvalidRequest, `The server is already ${phase}.`);
  } else if (method === "initialize" && !INITIALIZATION(params)) {
    writer.refuse(id, ErrorCodes.InvalidParams, "The capabilities are missing, or a folder is malformed.");
  } else if (method !== "textDocument/diagnostic" && method.startsWith("textDocument/") && ABOUT_SETTINGS(params)) {
    // Settings are not Qala, so no feature has anything to say about them.
    writer.answerNothing(id);
  } else {
    if (method === "initialize" && params) forgetUnseenProcess(params);
    return true;
  }
  return false;
}

/**
 * The library ends the server once it cannot signal the editor's process. From a container, or as another user, it
 * never could, and then only the end of the input says that the editor has gone.
 */
function forgetUnseenProcess(params: object): void {
  try {
    process.kill(Reflect.get(params, "processId"), 0);
  } catch {
    Reflect.set(params, "processId", null);
  }
}
