import { DidChangeConfigurationNotification } from "vscode-languageserver/node";
import { DEFAULT_HINT_SETTINGS, type HintSettings } from "../../../ide/inlay-hints.ts";
import { nearestSpelling } from "../../../text/spelling.ts";
import type { Services } from "../../services.ts";

const SECTION = "qala";
const GROUP = "inlayHints";

type Layer = Partial<HintSettings>;

/**
 * Editors hand over settings in three ways: at the start, in a notification, or when asked. Each of these wins over the
 * one before, for the settings that it names.
 */
export class HintSettingsSource {
  private readonly initial: Layer;
  private pushed: Layer = {};
  private pulled: Layer = {};
  private pulling: Promise<void> | undefined;
  private isSubscribed = false;
  private readonly complaints = new Set<string>();

  constructor(private readonly services: Services) {
    this.initial = this.read(services.initializationOptions);
  }

  get current(): HintSettings {
    return { ...DEFAULT_HINT_SETTINGS, ...this.initial, ...this.pushed, ...this.pulled };
  }

  /** Settles when `current` is up to date. The client is not asked until a hint is wanted. */
  async ready(): Promise<void> {
    // A change during the wait starts another.
    for (let awaited; awaited !== (this.pulling ??= this.pull());) await (awaited = this.pulling);
  }

  /** A client that wants to be asked sends no settings along. */
  async changed(settings: unknown): Promise<void> {
    if (settings !== null && settings !== undefined) this.pushed = this.read(settings);
    if (!this.pulling) return;
    this.pulling = undefined;
    await this.ready();
  }

  private async pull(): Promise<void> {
    const { connection, capabilities } = this.services;
    const failed = (error: unknown): void => this.complain(`The editor did not give its settings: ${error}`);
    if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration && !this.isSubscribed) {
      this.isSubscribed = true;
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(failed);
    }
    if (capabilities.workspace?.configuration)
      this.pulled = this.read(await connection.workspace.getConfiguration(SECTION).catch(failed));
  }

  private read(settings: unknown): Layer {
    const layer: Layer = {};
    for (const [name, value] of settingsIn(settings)) {
      const fault = faultIn(name, value);
      if (fault) this.complain(`The setting \`${SECTION}.${GROUP}${name && "."}${name}\` is ignored: ${fault}`);
      else Object.assign(layer, { [name]: value });
    }
    return layer;
  }

  private complain(message: string): void {
    if (!this.complaints.has(message)) this.services.connection.console.warn(message);
    this.complaints.add(message);
  }
}

/** The names after `inlayHints.`, whether the keys are nested or dotted, and with or without `qala` before them. */
function settingsIn(value: unknown, path = ""): (readonly [string, unknown])[] {
  if (value === null || value === undefined) return [];
  const own = path.replace(`${SECTION}.`, "");
  if (own.startsWith(`${GROUP}.`) && own !== `${GROUP}.`) return [[own.slice(GROUP.length + 1, -1), value]];
  if (own === `${GROUP}.` && typeof value !== "object") return [["", value]];
  if (typeof value !== "object" || (own !== "" && own !== `${GROUP}.`)) return [];
  return Object.entries(value).flatMap(([key, inner]) => settingsIn(inner, `${path}${key}.`));
}

function faultIn(name: string, value: unknown): string | undefined {
  const names = Object.keys(DEFAULT_HINT_SETTINGS);
  if (!names.includes(name)) {
    const meant = nearestSpelling(name, names);
    return meant ? `did you mean \`${meant}\`?` : `the settings for hints are ${names.join(", ")}`;
  }
  const found = JSON.stringify(value);
  if (name !== "maxLength") return typeof value === "boolean" ? undefined : `expected true or false, found ${found}`;
  const isCount = typeof value === "number" && Number.isInteger(value) && value >= 0;
  return isCount ? undefined : `expected a whole number, or 0 for no limit, found ${found}`;
}
