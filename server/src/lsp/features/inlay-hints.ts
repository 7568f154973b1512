import type { Feature } from "../services.ts";

export const inlayHints: Feature = () => ({});
