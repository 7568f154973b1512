import type { Feature } from "../services.ts";

export const signatureHelp: Feature = () => ({});
