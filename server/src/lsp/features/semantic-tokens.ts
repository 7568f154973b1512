import type { Feature } from "../services.ts";

export const semanticTokens: Feature = () => ({});
