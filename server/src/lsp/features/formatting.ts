import type { Feature } from "../services.ts";

export const formatting: Feature = () => ({});
