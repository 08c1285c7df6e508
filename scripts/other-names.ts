// `npm run other-names`: the manual's appendix, from the reader's own vocabulary.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { YES_OR_NO } from "../src/tables/cells/text";
import { FIELDS } from "../src/tables/vocabulary/fields";
import * as keywords from "../src/tables/vocabulary/keywords";
import { CASH } from "../src/tables/vocabulary/quantities";
import { DISPLAY_SETTINGS, SETTINGS } from "../src/tables/vocabulary/settings";
import { STATUSES } from "../src/tables/vocabulary/statuses";

export const PAGE = "docs/reference/other-names.md";

const KEYWORDS: Record<string, Record<string, string>> = {
  Status: STATUSES,
  "Type of resource": keywords.RESOURCE_TYPES,
  Rule: keywords.RULE_KINDS,
  "Item of a profile": CASH,
  Objective: keywords.OBJECTIVE_WORDS,
  Discounting: keywords.CONVENTIONS,
  "Benefits by": keywords.BENEFITS_BY,
  Estimate: keywords.ESTIMATES,
  "Yes or no": YES_OR_NO,
};

const itemsOf = (list = ""): string[] =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

/** A row is a name and its lists of other names. One that has none is left out. */
function table(headers: string[], rows: [string, ...string[][]][]): string {
  const lines = rows
    .filter(([, ...lists]) => lists.some((list) => list.length > 0))
    .map(([name, ...lists]) => [name, ...lists.map((list) => list.join(", "))]);
  return [headers, headers.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

// Every figure that takes estimates takes the same words for them, so Benefit's stand for all.
const isEstimate = (name: string): boolean => / (?:low|high)$/.test(name);
const isLikely = (name: string): boolean => /\b(?:likely|base)\b/.test(name);

function columnsOf(fields: (typeof FIELDS)["Projects"]): string {
  const rows = Object.entries(fields).filter(([name]) => !isEstimate(name));
  const hasGuesses = rows.some(([, { perhaps }]) => perhaps);
  return table(
    ["Column", "Also headed", ...(hasGuesses ? ["Guessed from"] : [])],
    rows.map(([name, { also, perhaps }]) => [
      name,
      itemsOf(also).filter((each) => !isLikely(each)),
      ...(hasGuesses ? [itemsOf(perhaps)] : []),
    ]),
  );
}

const wordsOf = (heading: string, words: Record<string, string>): string =>
  table(
    [heading, "Also typed as"],
    Object.entries(words).map(([word, others]) => [word, itemsOf(others)]),
  );

export function otherNamesPage(): string {
  const benefit = (name: string): string[] => itemsOf(FIELDS.Projects[name].also);
  const blocks = [
    "# Appendix: other names that PPSS accepts",
    "You need not rename your columns to match [the tables](workbook.md). Letter case, spaces and punctuation do not matter. " +
      "A header under “Guessed from” is used only for want of a better one, and is listed for you to confirm. " +
      "PPSS also knows some headers by the words in them, such as `After-tax NPV` and `Savings per year`.",
    "`npm run other-names` writes this page from the source.",
    "## Columns",
    ...Object.entries(FIELDS).flatMap(([name, fields]) => [`### ${name}`, columnsOf(fields)]),
    "### Low and high estimates",
    "Every figure that takes [estimates](workbook.md#three-point-estimates) takes the words shown here for Benefit. " +
      "For a Duration or a Cost, the best case is the low one.",
    table(
      ["Column", "Also headed"],
      [
        ["Benefit", benefit("Benefit").filter(isLikely)],
        ["Benefit low", benefit("Benefit low")],
        ["Benefit high", benefit("Benefit high")],
      ],
    ),
    "## Names of settings",
    wordsOf("Setting", { ...SETTINGS, ...DISPLAY_SETTINGS }),
    "## Words in cells",
    ...Object.entries(KEYWORDS).map(([heading, words]) => wordsOf(heading, words)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, otherNamesPage());
