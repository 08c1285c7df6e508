// A plain way to lay out one project, for the answers that must come without a solve.
import { inLinkOrder } from "../model/network";
import type { Span } from "../model/plan";
import type { Link, Mode, Project, Task } from "../model/portfolio";
import type { SelectedProject, Work } from "../model/work";
import type { Ledger, Shortage } from "./ledger";

/** The earliest start that a link allows to unbroken work of this duration. */
export function startAllowedBy(
  { kind, lag }: Pick<Link, "kind" | "lag">,
  earlier: Span,
  duration: number,
): number {
  return (kind[0] === "S" ? earlier.start - 1 : earlier.finish) + lag + 1 - (kind[1] === "F" ? duration : 0);
}

export function keepsLink(link: Link, earlier: Span, later: Span): boolean {
  return later.start >= startAllowedBy(link, earlier, later.finish - later.start + 1);
}

export function workFrom(task: Task, mode: Mode, start: number): Work {
  const periods: number[] = [];
  for (let j = 0; j < mode.duration; j++) periods.push(start + j);
  return {
    task,
    mode,
    periods,
    planned: { id: task.id, mode: mode.id, start, finish: start + mode.duration - 1 },
  };
}

/** Gives the work a crew, and says what it lacks, if anything. */
export function staff(ledger: Ledger, work: Work): Shortage | undefined {
  const crew = ledger.crewFor(work.mode, work.periods);
  if (typeof crew === "string") return { supply: crew, period: work.planned.start };
  if (crew.length > 0) work.planned.crew = crew;
  return ledger.shortageFor(work);
}

export function projectOf(project: Project, work: Work[]): SelectedProject {
  if (!project.hasTasks) return { project, planned: work[0].planned, work };
  const tasks = work.map(({ planned }) => planned);
  const start = tasks.reduce((first, task) => Math.min(first, task.start), Infinity);
  const finish = tasks.reduce((last, task) => Math.max(last, task.finish), 0);
  return { project, planned: { id: project.id, start, finish, tasks }, work };
}

export interface Layout extends SelectedProject {
  /** What the first task that found no room lacked. Such a task stands where its links alone put it. */
  shortage?: Shortage;
}

/**
 * Books a project's tasks from `start`, each unbroken and finishing as early as there is room, up to `last`.
 * With `pinned`, the first task starts just then, room or not.
 */
export function layOut(
  ledger: Ledger,
  project: Project,
  start: number,
  last: number,
  pinned: boolean,
): Layout {
  const done = new Map<string, Work>();
  let shortage: Shortage | undefined;
  for (const task of inLinkOrder(project.tasks, ({ predecessors }) => predecessors)) {
    const earliest = ({ duration }: Mode): number =>
      task.predecessors.reduce(
        (first, link) => Math.max(first, startAllowedBy(link, done.get(link.from)!.planned, duration)),
        start,
      );
    const modes = task.modes.toSorted((a, b) => a.duration - b.duration);
    let best: Work | undefined;
    for (const mode of modes) {
      const first = earliest(mode);
      const fits = (best ? best.planned.finish - 1 : last) - mode.duration + 1;
      for (let from = first; from <= (pinned && done.size === 0 ? Math.min(first, fits) : fits); from++) {
        const work = workFrom(task, mode, from);
        if (staff(ledger, work)) continue;
        best = work;
        break;
      }
    }
    if (!best) {
      best = workFrom(task, modes[0], earliest(modes[0]));
      const lacking = staff(ledger, best);
      shortage ??= lacking;
    }
    ledger.book(best);
    done.set(task.id, best);
  }
  return {
    ...projectOf(
      project,
      project.tasks.map(({ id }) => done.get(id)!),
    ),
    shortage,
  };
}
