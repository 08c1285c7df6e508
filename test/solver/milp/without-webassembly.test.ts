import { expect, it, vi } from "vitest";
import { solve } from "../../../src/solver/solve";
import { randomPortfolio } from "../../support/random-portfolio";

it("exact explains that WebAssembly is barred, and works once it is not", async () => {
  const portfolio = randomPortfolio(1, { objective: "NPV", musts: false, rules: false });
  const barred = vi.spyOn(WebAssembly, "instantiate").mockRejectedValue(new Error("barred by policy"));
  await expect(solve(portfolio, { algorithm: "exact" })).rejects.toThrow(
    /needs WebAssembly.*barred by policy.*"auto"/,
  );
  barred.mockRestore();
  expect((await solve(portfolio, { algorithm: "exact" })).status).toBe("optimal");
});
