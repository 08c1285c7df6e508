// A capital plan as a finance team types it, by fiscal year, and its best plans by trying every one.

const YEARS = ["FY2027", "FY2028", "FY2029", "FY2030"];
const RATE = 0.1;
export const BUDGETS = [1000, 1000, 1000, 1000];

// prettier-ignore
const PROJECTS = [
  { name: "Depot",     division: "Logistics",  npv: 520, first: 1, spend: [600, 300], delay: 2 },
  { name: "Fleet",     division: "Logistics",  npv: 380, first: 1, spend: [400, 200], delay: 2 },
  { name: "Billing",   division: "Finance",    npv: 300, first: 2, spend: [500],      delay: 2 },
  { name: "Solar",     division: "Operations", npv: 260, first: 1, spend: [300],      delay: 3 },
  { name: "Meters",    division: "Operations", npv: 450, first: 2, spend: [400, 500], delay: 1 },
  { name: "Warehouse", division: "Logistics",  npv: 120, first: 3, spend: [500],      delay: 1 },
  { name: "Cladding",  division: "Operations", npv: 200, first: 3, spend: [400, 400], delay: 0 },
  { name: "Archive",   division: "Finance",    npv: 90,  first: 4, spend: [300],      delay: 0 },
];

export function committeeTables() {
  return {
    Projects: [
      ["Project", "Name", "Division", "NPV ($k)", ...YEARS.map((year) => `Capex ${year} ($k)`), "Max delay"],
      ...PROJECTS.map(({ name, division, npv, first, spend, delay }, p) => [
        `P${p + 1}`,
        name,
        division,
        npv,
        ...YEARS.map((_, t) => spend[t + 1 - first] ?? null),
        delay,
      ]),
    ],
    Resources: [
      ["Resource", "Type", ...YEARS],
      ["Capex", "per period", ...BUDGETS],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Start date", "2026-07-01"],
      ["Discount rate", RATE],
    ],
  };
}

/**
 * The best plan, as its NPV and each funded project's first year. `allows(name, start)` may bar a start, or with
 * no start the leaving out; `price(starts)` comes off the NPV.
 */
export function bestPlan(budgets, allows = () => true, price = () => 0) {
  let best = { worth: -Infinity };
  const extend = (p, left, npv, starts) => {
    if (left.some((amount) => amount < 0)) return;
    if (p === PROJECTS.length) {
      if (npv - price(starts) > best.worth + 1e-9) best = { worth: npv - price(starts), npv, starts };
      return;
    }
    const { name, first, spend, delay, npv: own } = PROJECTS[p];
    if (allows(name)) extend(p + 1, left, npv, starts);
    for (let start = first; start <= Math.min(first + delay, YEARS.length + 1 - spend.length); start++) {
      const after = left.map((amount, t) => amount - (spend[t + 1 - start] ?? 0));
      const [value, year] = [own / (1 + RATE) ** (start - first), YEARS[start - 1]];
      if (allows(name, year)) extend(p + 1, after, npv + value, { ...starts, [name]: year });
    }
  };
  extend(0, budgets, 0, {});
  return best;
}
