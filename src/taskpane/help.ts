/** The page of docs/, and its heading, behind each of the pane's Help links. */
export const HELP = {
  data: "reference/add-in.md#data",
  plan: "reference/add-in.md#plan",
  whatIf: "reference/add-in.md#what-if",
  risk: "reference/add-in.md#risk",
  scenarios: "reference/add-in.md#scenarios",
  approve: "reference/add-in.md#approve",
  tutorial: "guide/meeting.md",
} as const;

export type Topic = keyof typeof HELP;

/** The build puts the manual beside the pane, so a link asks nothing of any other site. */
export function helpAddress(topic: Topic): string {
  return `help/${HELP[topic].replace(".md", ".html")}`;
}
