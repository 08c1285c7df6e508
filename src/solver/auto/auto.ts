import type { Algorithm } from "../algorithm";
import { blocks, isBlockPortfolio } from "../blocks/conduct";

export const auto: Algorithm = {
  defaultEvaluations: (portfolio) =>
    isBlockPortfolio(portfolio)
      ? blocks.defaultEvaluations(portfolio)
      : 1e7 / portfolio.projects.reduce((sum, { tasks }) => sum + tasks.length, 20),
  async conduct(run) {
    if (isBlockPortfolio(run.portfolio)) return blocks.conduct(run);
    await run.round(
      Array.from({ length: run.streams }, () => ({ search: "annealNetwork" as const, input: undefined })),
    );
  },
};
