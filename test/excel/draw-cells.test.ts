import fc from "fast-check";
import { expect, it } from "vitest";
import { typed } from "../../src/excel/draw-cells";
import { coerce } from "../host/coerce";

it.each(["007", "1-2", "=SUM(1)", "+A", "-A", "TRUE", "8%", "1e5", "Mar 2027", "#N/A", "'tis"])(
  "keeps %s as text, which Excel would otherwise change",
  (text) => {
    expect(coerce(text)).not.toEqual({ value: text });
    expect(coerce(typed(text))).toEqual({ value: text });
  },
);

it("keeps any string as it is", () => {
  fc.assert(
    fc.property(fc.string(), (text) => coerce(typed(text)).value === text),
    { seed: 1, numRuns: 2000 },
  );
});
