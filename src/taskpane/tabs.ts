import type { ComponentType } from "react";
import { Approve } from "./approve/Approve";
import { BaselineChanges } from "./approve/BaselineChanges";
import { ChangeTradeAnswer, ChangeTradeForm } from "./approve/ChangeTrade";
import { RollForward } from "./approve/RollForward";
import { Examples } from "./data/Examples";
import { MyData } from "./data/MyData";
import { Tables } from "./data/Tables";
import { TradeOffs } from "./front/TradeOffs";
import type { Topic } from "./help";
import { Headline } from "./plan/Headline";
import { PlanFirst } from "./plan/PlanFirst";
import { Problems } from "./plan/Problems";
import { GainOverRanking } from "./plan/GainOverRanking";
import { SolveBar } from "./plan/SolveBar";
import { TypeAnswer } from "./plan/TypeAnswer";
import { Welcome } from "./plan/Welcome";
import { Projects } from "./projects/Projects";
import { OpenQuestions } from "./reading/OpenQuestions";
import { Guesses, UnkeptAnswers, YourAnswers } from "./reading/Settled";
import { Summary } from "./reading/Summary";
import { PutBack } from "./revising/PutBack";
import { RiskAnswer, RiskForm } from "./risk/Risk";
import { AlternativesAnswer, AlternativesForm } from "./scenarios/Alternatives";
import { Saved } from "./scenarios/Saved";
import { ScoreAnswer, ScoreForm } from "./scenarios/Score";
import { SideBySide } from "./scenarios/SideBySide";
import { TrialAside } from "./trial/TrialAside";
import { Follow } from "./what-if/Follow";
import { SensitivityAnswer } from "./what-if/SensitivityAnswer";
import { SensitivityForm } from "./what-if/SensitivityForm";
import { Sliders } from "./what-if/Sliders";
import { WorthByYearAnswer, WorthByYearForm } from "./what-if/WorthByYear";

/** The pane, from left to right and from the top down. A section that has nothing to say renders nothing. */
export const TABS: { title: string; help: Topic; sections: ComponentType[] }[] = [
  { title: "Data", help: "data", sections: [MyData, Problems, Tables, PutBack, Examples] },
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
      BaselineChanges,
      GainOverRanking,
      Summary,
      YourAnswers,
      TypeAnswer,
      TradeOffs,
      Projects,
    ],
  },
  {
    title: "What if",
    help: "whatIf",
    sections: [
      PlanFirst,
      Sliders,
      WorthByYearForm,
      WorthByYearAnswer,
      SensitivityForm,
      SensitivityAnswer,
      Follow,
    ],
  },
  { title: "Risk", help: "risk", sections: [PlanFirst, TrialAside, RiskForm, RiskAnswer] },
  {
    title: "Scenarios",
    help: "scenarios",
    sections: [PlanFirst, Saved, SideBySide, AlternativesForm, AlternativesAnswer, ScoreForm, ScoreAnswer],
  },
  {
    title: "Approve",
    help: "approve",
    sections: [
      PlanFirst,
      TrialAside,
      BaselineChanges,
      ChangeTradeForm,
      ChangeTradeAnswer,
      Approve,
      RollForward,
      PutBack,
    ],
  },
];

/** The pane opens on the plan. */
export const FIRST_TAB = 1;
