// What the words of a label suggest. Whether they mean it is for the sheet's structure to show.
import { parseHeader, wordsOf } from "../cells/headers";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const TOTALS = wordSet("total totals subtotal subtotals sum sums average σ");
const USE = wordSet(
  "used usage spent slack surplus remaining unused unspent left balance headroom lhs objective invested",
);
const LIMIT_WORDS = wordSet(
  "budget budgets budgeted available availability avail limit limits capacity cap ceiling max maximum funds funding constraint constraints rhs supply allowed allowance envelope",
);
/** Words that come with those, and do not make a project's name of them. */
const FILLERS = wordSet(
  "grand sub portfolio cost costs spend spending outlay outlays investment investments expenditure expenditures capex opex npv benefit benefits value capital resource resources project projects all selected requested required demand annual yearly cash amount per by year years period of for each the to in over",
);
/** Labels of a limit that could as well be a project's name, so they count only in a row without a value. */
const MORE_LIMITS =
  /^(?:(?:total|annual|yearly|capital|capex|approved) )*(?:(?:cash|money|capital) (?:on hand|in hand|at bank|to spend|to invest)|cash|money|fund|allocations?|allotments?|appropriations?|affordable|affordability|caps|ceilings|allowances|envelopes|upper bound|not to exceed)$/;
const MORE_LIMIT_WORDS = wordSet(
  "allocation allocations allotment appropriation affordable affordability caps ceilings allowances envelopes establishment",
);
/** Words that leave a label the limit on all spend, as those of "Max projects" and "Funding required" do not. */
const OF_A_LIMIT = wordSet(
  "total overall approved our portfolio cost costs spend spending outlay investment expenditure capex opex capital cash money amount annual yearly per each a year for the to",
);

export const isLimitWord = (word: string): boolean => LIMIT_WORDS.has(word) || MORE_LIMIT_WORDS.has(word);

export const mentionsLimit = (words: string[]): boolean =>
  words.some(isLimitWord) || MORE_LIMITS.test(words.join(" "));

/** True where the words can only be the label of a limit. */
export function namesLimit(words: string[]): boolean {
  return (
    MORE_LIMITS.test(words.join(" ")) ||
    (words.some((word) => LIMIT_WORDS.has(word)) &&
      words.every((word) => LIMIT_WORDS.has(word) || OF_A_LIMIT.has(word)))
  );
}

/** Beside a word such as Budget, these make the row a comparison with the limit, if another row gives that. */
export const COMPARISON =
  /\b(?:gap|shortfall|variance|utili[sz]ation|excess|deficit|(?:over|under)spend|required|requested|requests|bids|asks|submitted|oversubscribed|room|demand|needed|prior|previous|last year|actuals?)\b|^\(?(?:over|under|vs)\b/;

/** A test of a limit, whose figures are yes and no. */
export const CHECK = /\?\s*$|\b(?:exceeded|exceeds|breach\w*|check|test|ok|within|met|flag)\b/i;

/** True for a label of what is used, left or asked for, and so of no limit. */
export function namesWorkings(text: string): boolean {
  const header = parseHeader(text);
  const words = wordsOf(header);
  const isNet = /\b(?:available|for new)\b/.test(header.words);
  const isUse = words.some((word) => USE.has(word)) && !/^(?:max|limit)/.test(words[0]);
  return !isNet && (isUse || COMPARISON.test(header.words) || CHECK.test(text));
}

/** True for the words of a label such as "Minimum spend". */
export function namesFloor([first = "", ...rest]: string[]): boolean {
  return (
    /^(?:min\.?|minimum|floor)$/.test(first) &&
    rest.every((word) => FILLERS.has(word) || LIMIT_WORDS.has(word))
  );
}

/** The column in which Solver put its answer. */
export const DECISION =
  /^(?:select|selected|selection|decision|decisions|decisionvariables?|choose|chosen|pick|include|included|accept|accepted|invest|doit|fund|funded|go|x|xi|yesno|yn|01|binary)$/;

export const PLAIN_TOTAL = /^(?:grand |sub[- ]?)?totals?:?$/i;
export const SAYS_TOTAL = /\b(?:sub)?totals?\b/i;
export const MOST_PROJECTS =
  /^(?:max\.?|maximum|at most)(?: (?:number|no\.?|#) of)? projects(?: selected| funded)?:?$/;
export const EACH_PERIOD =
  /\b(?:annual|annually|yearly|(?:per|each|a|any|every) (?:one )?(?:year|yr|annum|period|quarter|month)|p\.?a\b|at any|at once|peak)|\/ ?y(?:ea)?r\b/;
export const IN_TOTAL =
  /\b(?:total|overall|whole|cumulative|lifetime|in all|(?:\d+|two|three|four|five|six|ten|multi)[- ](?:year|yr)s?)\b/;

/** Solver sheets set these between what is used and what is available. */
export const AT_MOST = /^\s*(?:<=?|≤|=<)\s*$/;
export const OTHER_SIGN = /^\s*(?:>=?|≥|=>|=)\s*$/;

export interface Label {
  kind: "total" | "use" | "limit";
  /** `plain` has no words but those of such labels. `weak` could as well be a name, and `partial` has other words too. */
  fit: "plain" | "weak" | "partial";
}

/** What the words that open a row among the projects would make of it. */
export function labelIn(text: string): Label | undefined {
  if (text.length > 80 || !/^\(?\p{L}/u.test(text) || /^\S*\d$/.test(text)) return undefined;
  const words = wordsOf({ words: parseHeader(text).words.replace(/\(.*?\)/g, "") });
  if (MORE_LIMITS.test(words.join(" "))) return { kind: "limit", fit: "weak" };
  const has = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  const isUse = has(USE) && !/^(?:max|limit)/.test(words[0]);
  const kind = isUse ? "use" : words.some(isLimitWord) ? "limit" : has(TOTALS) ? "total" : undefined;
  const isKnown = (word: string): boolean => [TOTALS, USE, LIMIT_WORDS, FILLERS].some((set) => set.has(word));
  return kind && { kind, fit: words.every(isKnown) ? "plain" : "partial" };
}

export const INPUT_SHEET =
  /budget|limit|constraint|input|assumption|parameter|setting|capacit|fund|resourc|envelope|^sheet ?\d+$/i;
export const PAST_SHEET =
  /archiv|\bold\b|histor|actual|prior\b|previous|last year|copy|backup|supersed|\(\d\)/i;
