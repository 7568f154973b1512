import type { Feature } from "../services.ts";

export const outline: Feature = () => ({});
