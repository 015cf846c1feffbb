// Names that the views of studies, experiments and campaigns share.
import { CHANNEL_NAMES } from "../../../preload/contract/ledsa.ts";

export { TIME } from "../../../preload/contract/figures.ts";
export const EXTINCTION = { name: "Extinction", unit: "1/m" };

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const CHANNEL_LABELS = CHANNEL_NAMES.map(capitalised);
