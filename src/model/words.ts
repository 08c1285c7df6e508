// Figures and lists as they stand in a sentence.

/** How many decimals show the largest of these figures to about four digits. Whole numbers need none. */
export function decimalsFor(figures: readonly number[]): number {
  if (figures.every(Number.isInteger)) return 0;
  const largest = figures.reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
  return largest >= 10_000 ? 0 : largest >= 100 ? 1 : largest >= 1 ? 2 : 4;
}

/** `1,234.5`. */
export function figureInWords(figure: number, decimals = decimalsFor([figure])): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return figure.toLocaleString("en-GB", { ...digits, signDisplay: "negative" });
}

/** `1 project`, `1,200 projects`. */
export function counted(count: number, noun: string): string {
  return `${figureInWords(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** "a, b or c", of at most a dozen. */
export function listed(words: readonly string[], joint: "and" | "or" = "and"): string {
  const shown = words.length > 12 ? [...words.slice(0, 11), `${words.length - 11} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joint} ${shown.at(-1)}`;
}
