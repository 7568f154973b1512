import type { Feature } from "../services.ts";

export const renaming: Feature = () => ({});
