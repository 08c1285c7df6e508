import { namesIn } from "../../model/names";
import { keyOf } from "../../model/options";
import { hasSchedule, type Plan } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { selectedProjects, type SelectedProject } from "../../model/work";
import { reasonsInVoice } from "../left-out";
import { Appraisals } from "../ranking/appraisal";
import { gainOverRanking, type RankingGain } from "../ranking/gain";
import { Spending } from "../spend";
import { byName } from "../voice";

function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** What several sheets need to know of one plan. Each part is worked out once, when it is first asked for. */
export class Review {
  constructor(
    readonly portfolio: Portfolio,
    readonly plan: Plan,
  ) {}

  readonly selected = once((): SelectedProject[] => selectedProjects(this.portfolio, this.plan));
  readonly spending = once(() => new Spending(this.portfolio));
  readonly appraisals = once(() => new Appraisals(this.portfolio, this.plan));

  readonly gain = once((): RankingGain | undefined =>
    hasSchedule(this.plan) ? gainOverRanking(this.portfolio, this.plan, this.appraisals()) : undefined,
  );

  /** By ID: why each project is left out. */
  readonly reasons = once(() =>
    hasSchedule(this.plan)
      ? reasonsInVoice(byName(this.portfolio), this.portfolio, this.plan)
      : new Map<string, string>(),
  );

  /** By ID: what each funded project spends in periods 1, 2… */
  readonly spend = once(
    () => new Map(this.selected().map((each) => [each.project.id, this.spending().byPeriod(each)])),
  );

  private readonly names = once(() => namesIn(this.portfolio));
  private readonly rows = once(
    () => new Map(this.portfolio.presentation?.rows?.map((row) => [keyOf(row), row.cells])),
  );
  private readonly mandatory = once(
    () => new Set(this.portfolio.projects.flatMap(({ id, status }) => (status === "must" ? id : []))),
  );

  /** Its ID, where it has no name. */
  nameOf(id: string): string {
    return this.names()(id);
  }

  isMandatory(id: string): boolean {
    return this.mandatory().has(id);
  }

  /** What it has in one of the user's descriptive columns. A later option's blank is the first's. */
  detailOf(project: Pick<Project, "id" | "option">, column: number): string | number {
    const own = this.rows().get(keyOf(project))?.[column] ?? "";
    if (own !== "" || project.option === undefined) return own;
    return this.portfolio.presentation?.rows?.find(({ id }) => id === project.id)?.cells[column] ?? "";
  }
}
