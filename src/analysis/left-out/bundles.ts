// Projects that need each other, by Requires or by `all or none`, can only come in together. To say that each is out
// for want of the other would explain nothing.
import type { Portfolio } from "../../model/portfolio";
import { needsOf } from "../../model/selectable";

/** Depth first from a project, without recursion, listing each as it is left. */
function walk(first: string, next: Map<string, string[]>, seen: Set<string>): string[] {
  const left: string[] = [];
  const path = seen.has(first) ? [] : [{ id: first, taken: 0 }];
  seen.add(first);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const id = next.get(step.id)![step.taken++];
    if (id === undefined) left.push(path.pop()!.id);
    else if (!seen.has(id)) path.push({ id, taken: 0 });
    if (id !== undefined) seen.add(id);
  }
  return left;
}

/**
 * For each of these projects, all of them that it both needs and is needed by, and itself. They are the strongly
 * connected components, by Kosaraju's algorithm. A project comes after those that it must follow in time.
 */
export function bundlesOf({ projects, rules }: Portfolio, ids: readonly string[]): Map<string, string[]> {
  const [needs, neededBy, follows] = [0, 1, 2].map(() => new Map(ids.map((id) => [id, [] as string[]])));
  const link = (id: string, other: string): void => {
    if (needs.has(id) && neededBy.get(other)?.push(id)) needs.get(id)!.push(other);
  };
  for (const project of projects) {
    for (const other of needsOf(project)) link(project.id, other);
    for (const { from } of project.after) if (follows.has(from)) follows.get(project.id)?.push(from);
  }
  for (const { kind, projects: ring } of rules)
    if (kind === "all or none") ring.forEach((id, i) => link(id, ring[(i + 1) % ring.length]));

  const [timed, walked, bundled] = [0, 1, 2].map(() => new Set<string>());
  const turn = new Map(ids.flatMap((id) => walk(id, follows, timed)).map((id, i) => [id, i]));
  const bundles = new Map<string, string[]>();
  for (const id of ids.flatMap((each) => walk(each, needs, walked)).reverse()) {
    const bundle = walk(id, neededBy, bundled).sort((a, b) => turn.get(a)! - turn.get(b)!);
    for (const member of bundle) bundles.set(member, bundle);
  }
  return bundles;
}
