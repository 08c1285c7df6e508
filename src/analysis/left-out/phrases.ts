// The reasons, each a clause that follows "because".
import type { Portfolio, Project } from "../../model/portfolio";
import { listed } from "../../model/words";
import { projectsIn, type Voice } from "../voice";

/** A gain must be more than rounding. */
export const MIN_GAIN = 1e-9;

export const NOT_AN_OBJECTIVE = "it is not mandatory, and NPV is not an objective";
/** Where it would take too long to find out more. */
export const NO_ROOM_FOUND = "no room was found for it in which it would pay";
export const TASKS_LATE = "no way was found to fit its tasks around the others in time";

export function excludedBy(other: string, { name }: Voice): string {
  return `it cannot go with ${name(other)}, which is selected`;
}

export function needing(others: readonly string[], voice: Voice): string {
  return `it needs ${projectsIn(voice, others)}, which ${others.length > 1 ? "are" : "is"} left out`;
}

export function noTimeFor({ after }: Project, voice: Voice): string {
  const earlier = projectsIn(
    voice,
    after.map(({ from }) => from),
  );
  return earlier ? `there is no time for it after ${earlier}` : "there is no time for it within its dates";
}

export function overTheLimit(lacking: Iterable<string>): string {
  return `${listed([...lacking], "or")} would go over the limit`;
}

export function noRoomForTasks(lacking: string): string {
  return `no room was found for its tasks within the limit on ${lacking}`;
}

/** `gains` is such as `adds NPV`, and `partners` lists any projects that go with it. */
export function fitsAndPays({ objectives }: Portfolio, gains: string, partners: string): string {
  const fits = `${partners && `with ${partners} `}it fits`;
  return objectives.length > 1
    ? `${fits}, but the compromise leaves it out`
    : `the search missed it, though ${fits} and ${gains}`;
}

export function isBlock({ tasks }: Project): boolean {
  return tasks.length === 1 && tasks[0].modes.length === 1 && !tasks[0].split;
}
