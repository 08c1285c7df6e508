import type { ComponentType } from "react";
import { Examples } from "./data/Examples";
import { MyData } from "./data/MyData";
import { Tables } from "./data/Tables";
import { TradeOffs } from "./front/TradeOffs";
import type { Topic } from "./help";
import { Headline } from "./plan/Headline";
import { PlanFirst } from "./plan/PlanFirst";
import { Problems } from "./plan/Problems";
import { SolveBar } from "./plan/SolveBar";
import { TypeAnswer } from "./plan/TypeAnswer";
import { Welcome } from "./plan/Welcome";
import { Projects } from "./projects/Projects";
import { OpenQuestions } from "./reading/OpenQuestions";
import { Guesses, UnkeptAnswers, YourAnswers } from "./reading/Settled";
import { Summary } from "./reading/Summary";
import { RiskAnswer, RiskForm } from "./risk/Risk";
import { Saved } from "./scenarios/Saved";
import { ScoreAnswer, ScoreForm } from "./scenarios/Score";
import { SideBySide } from "./scenarios/SideBySide";
import { Follow } from "./what-if/Follow";
import { Sliders } from "./what-if/Sliders";
import { SweepAnswer } from "./what-if/SweepAnswer";
import { SweepForm } from "./what-if/SweepForm";

/** The pane, from left to right and from the top down. A section that has nothing to say renders nothing. */
export const TABS: { title: string; help: Topic; sections: ComponentType[] }[] = [
  { title: "Data", help: "data", sections: [MyData, Problems, Tables, Examples] },
  {
    title: "Plan",
    help: "plan",
    sections: [
      Welcome,
      SolveBar,
      OpenQuestions,
      Headline,
      UnkeptAnswers,
      Problems,
      Guesses,
      Summary,
      YourAnswers,
      TypeAnswer,
      TradeOffs,
      Projects,
    ],
  },
  { title: "What if", help: "whatIf", sections: [PlanFirst, Sliders, SweepForm, SweepAnswer, Follow] },
  { title: "Risk", help: "risk", sections: [PlanFirst, RiskForm, RiskAnswer] },
  { title: "Scenarios", help: "scenarios", sections: [PlanFirst, Saved, SideBySide, ScoreForm, ScoreAnswer] },
];

/** The pane opens on the plan. */
export const FIRST_TAB = 1;
