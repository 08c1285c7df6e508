import { moss } from "../fronts/methods/moss";
import { mpaco } from "../fronts/methods/mpaco";
import { nsga2 } from "../fronts/methods/nsga2";
import { bco } from "./bco";
import { bnb } from "./bnb";
import { clonalg } from "./clonalg";
import { de } from "./de";
import { ga } from "./ga";
import { gaNested } from "./ga-nested";
import { greedy } from "./greedy";
import { ica } from "./ica";
import { sa } from "./sa";
import { saSwap } from "./sa-swap";
import { saica } from "./saica";

/** Each method's search, under its algorithm's name. Its input is its parameters. */
export const PAPER_SEARCHES = {
  ica,
  sa,
  ga,
  "sa-swap": saSwap,
  "ga-nested": gaNested,
  mpaco,
  nsga2,
  moss,
  greedy,
  bnb,
  clonalg,
  saica,
  de,
  bco,
};
