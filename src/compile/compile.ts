import type { Portfolio } from "../model/portfolio";
import { compileAdditive, type Additive } from "./additive";
import { detectTrait } from "./detect-traits";
import { FEATURES } from "./features";
import type { Feature } from "./features/feature";
import { compileNetwork } from "./network";
import { indexPostings } from "./postings";
import { presolve } from "./presolve";
import type { Problem } from "./problem";
import { refuseTooLarge } from "../model/size";
import { Traits } from "./traits";

/** A class, since hot loops read these fields, and an object literal with a getter is slow to read. */
class Compiled implements Problem {
  readonly horizon;
  readonly discount;
  readonly projects;
  readonly tasks;
  readonly modes;
  readonly people;
  readonly accounts;
  readonly resources;
  readonly rules;
  readonly windows;
  readonly traits: Traits = new Traits((trait) => detectTrait(this, trait));
  private terms?: Additive;

  constructor(
    readonly portfolio: Portfolio,
    private readonly features: readonly Feature[],
  ) {
    const network = compileNetwork(portfolio);
    this.accounts = features.flatMap((feature) => feature.accounts?.(network) ?? []);
    const { resources, postings, rules } = indexPostings(network, this.accounts);
    const { windows, ...settled } = presolve(network, rules);
    this.horizon = network.horizon;
    this.discount = network.discount;
    this.projects = network.projects;
    this.tasks = network.tasks;
    this.people = network.people;
    this.modes = { ...network.modes, ...postings };
    this.resources = resources;
    this.rules = { ...rules, ...settled };
    this.windows = windows;
  }

  get additive(): Additive {
    return this.terms ?? this.compileTerms();
  }

  private compileTerms(): Additive {
    refuseTooLarge(this.portfolio);
    return (this.terms = compileAdditive(this, (terms) =>
      this.features.forEach((feature) => feature.addValue?.(this, terms)),
    ));
  }
}

export function compile(portfolio: Portfolio, features = FEATURES): Problem {
  return new Compiled(portfolio, features);
}

const compiled = new WeakMap<Portfolio, Problem>();

/** A copy that is the solver's own, since the caller may edit theirs between solves. One that already is stays as it is. */
export function ownCopy(portfolio: Portfolio): Portfolio {
  return compiled.has(portfolio) ? portfolio : { ...portfolio };
}

/** Compiles a portfolio once, however many searches ask for it. It must be an `ownCopy`, or one that nobody edits. */
export function problemOf(portfolio: Portfolio): Problem {
  if (!compiled.has(portfolio)) compiled.set(portfolio, compile(portfolio));
  return compiled.get(portfolio)!;
}
