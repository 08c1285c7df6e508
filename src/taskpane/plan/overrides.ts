// What is typed under Advanced. It holds for this pane only, and what is left blank comes from the workbook's Settings.
import { Store } from "../../excel/store";
import type { RunSettings } from "../../model/run";

const MAX_SECONDS = 86_400;

export interface Overrides {
  algorithm?: string;
  seconds: string;
  seed: string;
}

export const overrides = new Store<Overrides>({ seconds: "", seed: "" });

/** A time of up to `max` seconds, with a point or a comma. Undefined for anything else. */
export function secondsIn(text: string, max: number): number | undefined {
  const seconds = Number(text.replace(",", "."));
  return /^\s*\d*([.,]\d\d?)?\s*$/.test(text) && seconds > 0 && seconds <= max ? seconds : undefined;
}

/** What is wrong with each box that is. */
export function faultsIn({ seconds, seed }: Overrides): { seconds?: string; seed?: string } {
  return {
    ...(seconds.trim() && !secondsIn(seconds, MAX_SECONDS) && { seconds: `Above 0, up to ${MAX_SECONDS}.` }),
    ...(!/^\s*\d{0,9}\s*$/.test(seed) && { seed: "A whole number of up to 9 digits." }),
  };
}

export function settingsOf({ algorithm, seconds, seed }: Overrides): RunSettings {
  return {
    ...(algorithm && { algorithm }),
    ...(seconds.trim() && { seconds: secondsIn(seconds, MAX_SECONDS) }),
    ...(seed.trim() && { seed: Number(seed) }),
  };
}
