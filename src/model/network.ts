import type { Link, Project, Task } from "./portfolio";

/** The items in an order that follows their links, without those on or behind a circle. Unknown IDs are passed over. */
export function inLinkOrder<Item extends { id: string }>(
  items: readonly Item[],
  linksOf: (item: Item) => readonly Link[],
): Item[] {
  const followers = new Map<string, Item[]>(items.map(({ id }) => [id, []]));
  const waiting = new Map<Item, number>();
  for (const item of items) {
    const links = linksOf(item).filter(({ from }) => followers.has(from));
    waiting.set(item, links.length);
    for (const { from } of links) followers.get(from)!.push(item);
  }
  const ordered = items.filter((item) => waiting.get(item) === 0);
  for (const item of ordered)
    for (const follower of followers.get(item.id)!) {
      const left = waiting.get(follower)! - 1;
      waiting.set(follower, left);
      if (left === 0) ordered.push(follower);
    }
  return ordered;
}

export function shortestDuration(task: Task): number {
  return task.modes.reduce((least, { duration }) => Math.min(least, duration), Infinity);
}

/** L: the project's length by a forward pass, with each task in its shortest mode and no resource limits. */
export function shortestLength(project: Project): number {
  if (project.tasks.length === 1) return shortestDuration(project.tasks[0]);
  const edges = new Map<string, { S: number; F: number }>();
  let length = 0;
  for (const task of inLinkOrder(project.tasks, ({ predecessors }) => predecessors)) {
    const duration = shortestDuration(task);
    let S = 0;
    for (const { from, kind, lag } of task.predecessors) {
      const earlier = edges.get(from)!;
      S = Math.max(S, (kind[0] === "S" ? earlier.S : earlier.F) + lag - (kind[1] === "F" ? duration : 0));
    }
    edges.set(task.id, { S, F: S + duration });
    length = Math.max(length, S + duration);
  }
  return length;
}

/** The period from which money that is counted from a project's start is counted. */
export function anchorOf(finish: number, length: number): number {
  return Math.max(1, finish - length + 1);
}
