// What a committee calls projects.
import { distinctProjects, titleOf } from "./options";
import type { Project } from "./portfolio";
import { listed } from "./words";

/** Gives a project's name, with its ID where the name alone would not tell it from another. */
export function namesIn({
  projects,
}: {
  projects: readonly Pick<Project, "id" | "option" | "name">[];
}): (id: string) => string {
  const names = new Map(distinctProjects(projects).map(({ id, name }) => [id, name]));
  const counts = new Map<string | undefined, number>();
  for (const [id, name] of names) counts.set(name || id, (counts.get(name || id) ?? 0) + 1);
  return (id) => {
    const name = names.get(id);
    return !name || name === id ? id : counts.get(name) === 1 ? name : `${name} (${id})`;
  };
}

/** As `listed`, but with semicolons where a name's own comma or "and" would blur the list. */
export function namesListed(names: readonly string[]): string {
  if (!names.some((name) => /, | and /.test(name))) return listed(names);
  return (names.length > 12 ? [...names.slice(0, 11), `and ${names.length - 11} more`] : names).join("; ");
}

/** `Roof (repair)`, by name, beside the address of a cell that tells it from any namesake. */
export function nameOf({ id, name, option }: Pick<Project, "id" | "option" | "name">): string {
  return titleOf({ id: name || id, option });
}
