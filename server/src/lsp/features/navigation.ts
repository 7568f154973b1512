import type { Feature } from "../services.ts";

export const navigation: Feature = () => ({});
