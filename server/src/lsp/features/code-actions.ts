import type { Feature } from "../services.ts";

export const codeActions: Feature = () => ({});
