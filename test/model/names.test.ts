import { expect, it } from "vitest";
import { namesIn, namesListed } from "../../src/model/names";

it("calls a project by its name, and adds its ID only where two share that", () => {
  const projects = [
    { id: "A", option: "repair", name: "Roof" },
    { id: "A", option: "replace", name: "Roof" },
    { id: "B", name: "Depot" },
    { id: "C", name: "Depot" },
    { id: "D" },
    { id: "E", name: "D" },
  ];
  expect([..."ABDEZ"].map(namesIn({ projects }))).toEqual(["Roof", "Depot (B)", "D", "D (E)", "Z"]);
});

it("keeps apart names that hold commas", () => {
  expect(namesListed(["Roof", "Depot"])).toBe("Roof and Depot");
  expect(namesListed(["Mains, per km", "Depot"])).toBe("Mains, per km; Depot");
});
