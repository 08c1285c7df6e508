import type { ComponentType } from "react";
import { CompareForm } from "./compare/CompareForm";
import { Ranking } from "./compare/Ranking";
import { Examples } from "./data/Examples";
import { MyData } from "./data/MyData";
import { Tables } from "./data/Tables";
import { TradeOffs } from "./front/TradeOffs";
import { Headline } from "./plan/Headline";
import { Problems } from "./plan/Problems";
import { SearchPlot } from "./plan/SearchPlot";
import { SolveForm } from "./plan/SolveForm";
import { Welcome } from "./plan/Welcome";

/** The pane, from left to right and from the top down. A section that has nothing to say renders nothing. */
export const TABS: { title: string; sections: ComponentType[] }[] = [
  { title: "Plan", sections: [Welcome, Problems, SolveForm, Headline, TradeOffs, SearchPlot] },
  { title: "Compare", sections: [CompareForm, Ranking] },
  { title: "Data", sections: [Problems, MyData, Tables, Examples] },
];
