import type { Algorithm } from "../algorithm";

export const auto: Algorithm = {
  defaultEvaluations: ({ projects }) => 1e7 / projects.reduce((sum, { tasks }) => sum + tasks.length, 20),
  async conduct(run) {
    await run.round(
      Array.from({ length: run.streams }, () => ({ search: "annealNetwork" as const, input: undefined })),
    );
  },
};
