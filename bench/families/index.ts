import { seeded } from "../../src/model/random";
import type { TableRows } from "../../src/tables/grid/source";
import { capital, typical } from "./capital";
import { times } from "./draws";
import { front } from "./front";
import { mixed } from "./mixed";
import { npv } from "./npv";
import { crews, finish } from "./one-project";
import { roadmap } from "./roadmap";
import { tasks } from "./tasks";

export const FAMILIES = { tasks, npv, front, roadmap, finish, crews, capital, typical, mixed };
export type FamilyName = keyof typeof FAMILIES;

export interface Draw {
  seed: number;
  /** By default one of each size and shape, and at least three. */
  cases?: number;
  sizes?: readonly number[];
}

export function isFamily(name: string): name is FamilyName {
  return Object.hasOwn(FAMILIES, name);
}

/** The same name and seed always give the same tables. */
export function generate(family: FamilyName, draw: Draw): { name: string; tables: TableRows }[] {
  const {
    seed,
    sizes = FAMILIES[family].sizes,
    cases = draw.sizes?.length ?? Math.max(3, sizes.length * (FAMILIES[family].variants ?? 1)),
  } = draw;
  return times(cases, (i) => {
    const [size, variant] = [sizes[i % sizes.length], Math.floor(i / sizes.length)];
    const name = `${family}-${size}-${variant + 1}`;
    return { name, tables: FAMILIES[family].generate(seeded(`${name}/${seed}`), size, variant) };
  });
}
