/** The page of docs/, and its heading, behind each of the pane's Help links. */
export const HELP = {
  data: "add-in.md#data",
  plan: "add-in.md#plan",
  whatIf: "add-in.md#what-if",
  risk: "add-in.md#risk",
  scenarios: "add-in.md#scenarios",
  approve: "add-in.md#approve",
  tutorial: "tutorial.md",
} as const;

export type Topic = keyof typeof HELP;

/** The build puts the manual beside the pane, so a link asks nothing of any other site. */
export function helpAddress(topic: Topic): string {
  return `help/${HELP[topic].replace(".md", ".html")}`;
}
