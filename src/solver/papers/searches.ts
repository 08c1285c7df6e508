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
  greedy,
  bnb,
  clonalg,
  saica,
  de,
  bco,
};
