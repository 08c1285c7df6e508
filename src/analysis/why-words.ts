// The sentence that says why a project is in or out.
import { usagesOf } from "../model/measures";
import { figureOf, isBuiltIn } from "../model/objectives";
import { titleOf } from "../model/options";
import { hasSchedule, type Plan } from "../model/plan";
import type { Objective, Portfolio, Project } from "../model/portfolio";
import { ruleFigures, ruleInWords } from "../model/rules";
import { needsOf } from "../model/selectable";
import { exceeds, selectedProjects } from "../model/work";
import { beats, betterInWords, certaintyOf, hedged, type Certainty } from "./better-plan";
import { alteredInWords, changesBetween, difference, gainOn, type Changes } from "./changes";
import { reasonsInVoice } from "./left-out";
import { projectsIn, type Voice } from "./voice";
import { figureName } from "./words";

interface Facts {
  portfolio: Portfolio;
  present: Plan;
  /** The record that is chosen, or else the first that may be. */
  project: Project;
  /** Whether just that option was asked about. */
  isOption: boolean;
  selected: boolean;
  /** Whether another option could take its place. */
  hasStandIns: boolean;
  /** Whether the opposite choice keeps to its Status. */
  isFree: boolean;
  /** The best plans known with the present choice, and with the opposite. */
  base: Plan;
  forced: Plan;
}

export function subjectInWords({ id, option }: Project, isOption: boolean, { name }: Voice): string {
  return isOption ? titleOf({ id: name(id), option }) : name(id);
}

/** What holds a selected project in the plan, apart from its worth. */
function ruleHolding(
  portfolio: Portfolio,
  plan: Plan,
  { id, status, underWay }: Project,
  voice: Voice,
): string | undefined {
  if (status === "must") return underWay ? "it is under way" : "it is mandatory";
  const rest = selectedProjects(portfolio, plan).filter(({ project }) => project.id !== id);
  const left = new Set(rest.map(({ project }) => project.id));
  const needing = rest
    .map(({ project }) => project)
    .filter(
      (other) =>
        needsOf(other).includes(id) ||
        other.requiresOneOf?.some((ids) => !ids.some((each) => left.has(each))),
    )
    .map((other) => other.id);
  if (needing.length > 0) return `${projectsIn(voice, needing)} ${needing.length > 1 ? "need" : "needs"} it`;
  const broken = ruleFigures(portfolio, rest).find(({ holds }) => !holds);
  if (broken) return `the rule is ${ruleInWords(broken.rule)}`;
  const short = usagesOf(portfolio, rest).findIndex((usage) =>
    usage.some(({ used, limit }) => exceeds(used, limit)),
  );
  return short < 0 ? undefined : `the plan needs the ${portfolio.resources[short].id} that it brings in`;
}

/** "drops A and lowers the NPV by 12", to follow "the best plan with it". */
function effectInWords(
  { portfolio: { objectives }, base: present, forced }: Facts,
  { added, dropped, altered }: Changes,
  certainty: Certainty,
  voice: Voice,
): string {
  const npv: Objective[] =
    objectives.includes("NPV") || objectives.every(isBuiltIn) || present.npv === forced.npv ? [] : ["NPV"];
  const charged = difference(present.changeCosts?.cost ?? 0, forced.changeCosts?.cost ?? 0);
  const measures = [...objectives, ...npv].map((objective) => {
    const change = difference(figureOf(objective, present), figureOf(objective, forced));
    const size = voice.figure(Math.abs(change), objective);
    // A proof limits only the objective, and that after any change costs.
    const isBounded = objective === objectives[0] && charged === 0;
    const amount = hedged(certainty === "at least" && !isBounded ? "about" : certainty, size);
    if (change === 0) return `has ${certainty === "exact" ? "" : "about "}the same ${figureName(objective)}`;
    if (objective === "Finish")
      return `finishes ${amount} period${size === "1" ? "" : "s"} ${change > 0 ? "later" : "sooner"}`;
    return `has ${amount} ${change > 0 ? "more" : "less"} ${figureName(objective)}`;
  });
  const parts = [
    ...(dropped.length > 0 ? [`drops ${projectsIn(voice, dropped)}`] : []),
    ...(added.length > 0 ? [`adds ${projectsIn(voice, added)}`] : []),
    ...(altered
      ? [
          `changes ${voice.list(alteredInWords({ altered: altered.map((each) => ({ ...each, id: voice.name(each.id) })) }))}`,
        ]
      : []),
    ...measures,
    ...(charged === 0
      ? []
      : [
          `${charged > 0 ? "costs" : "saves"} ${voice.figure(Math.abs(charged), objectives[0])} ${charged > 0 ? "more " : ""}in change costs`,
        ]),
  ];
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}` : parts[0];
}

function causeOf(
  { portfolio, project, isOption, selected, hasStandIns, base }: Facts,
  voice: Voice,
): string | undefined {
  const planned = base.projects.find(({ id }) => id === project.id);
  if (!planned)
    return isOption ? undefined : reasonsInVoice(voice, portfolio, base, [project]).get(project.id);
  if (!selected) return `its option ${planned.option} is chosen`;
  return hasStandIns ? undefined : ruleHolding(portfolio, base, project, voice);
}

export function reasonInWords(facts: Facts, voice: Voice): string {
  const { portfolio, present, project, isOption, selected, isFree, base, forced } = facts;
  const cause = causeOf(facts, voice);
  const state = `${subjectInWords(project, isOption, voice)} is ${selected ? "in" : "out"}`;
  const opening = cause ? `${state} because ${cause}` : `${state} on its merits`;
  const side = selected ? "without it" : "with it";
  if (!hasSchedule(forced))
    return `${opening}; no plan ${side} was found in the time allowed, though one may exist.`;

  const changes = changesBetween(base, forced);
  const [added, dropped] = [changes.added, changes.dropped].map((ids) =>
    ids.filter((id) => id !== project.id),
  );
  const certainty = certaintyOf(portfolio, base, forced);
  const effect = effectInWords(facts, { ...changes, added, dropped }, certainty, voice);
  const isTie = isFree && portfolio.objectives.every((objective) => gainOn(objective, base, forced) === 0);
  const reason =
    isFree && beats(portfolio, forced, base)
      ? `${state}, but a better plan was found ${side}, which ${effect}.`
      : `${isTie ? `${state}, but need not be` : opening}; the best plan ${certainty === "exact" ? "" : "found "}${side} ${effect}.`;
  return beats(portfolio, base, present)
    ? `${reason} ${betterInWords(portfolio, present, base, voice)}`
    : reason;
}
