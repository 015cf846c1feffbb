// Names that the views of studies, experiments and campaigns share.
import { CHANNEL_NAMES } from "../../../preload/contract/ledsa.ts";

export const TIME = { name: "Time", unit: "s" };
export const EXTINCTION = { name: "Extinction", unit: "1/m" };

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const CHANNEL_LABELS = CHANNEL_NAMES.map(capitalised);
