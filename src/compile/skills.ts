import type { Account } from "./accounts";
import { listAt } from "./lists";
import type { Network } from "./network";

/** Up to this many skills, every set of them is counted. */
const FEW_SKILLS = 4;

/** The seats of any set of skills must be filled by the people who have one of them (Hall's condition). */
export function skillSets({
  people,
  modes,
}: Network): { heads: number; seatsOf: (mode: number) => number }[] {
  const skills = [...people.skills.keys()];
  const sets =
    skills.length > FEW_SKILLS
      ? [skills, ...skills.map((skill) => [skill])]
      : Array.from({ length: (1 << skills.length) - 1 }, (_, i) =>
          skills.filter((skill) => ((i + 1) >> skill) & 1),
        );
  return sets.map((set) => {
    let heads = 0;
    for (let person = 0; person < people.count; person++)
      if (listAt(people.skillsOf, person).some((skill) => set.includes(skill))) heads++;
    return {
      heads,
      seatsOf: (mode) => set.reduce((seats, skill) => seats + modes.seats[mode * skills.length + skill], 0),
    };
  });
}

/** The same as limits in each period. Every plan keeps them, but one that keeps them may still lack crews. */
export function skillAccounts(network: Network): Account[] {
  const { horizon, modes } = network;
  return skillSets(network).map(({ heads, seatsOf }) => ({
    source: { kind: "skills" },
    shape: "period",
    min: new Float64Array(horizon).fill(-Infinity),
    max: new Float64Array(horizon).fill(heads),
    postings: Array.from(modes.crewSize, (_, mode) => ({ mode, amount: seatsOf(mode) })).filter(
      ({ amount }) => amount > 0,
    ),
  }));
}
