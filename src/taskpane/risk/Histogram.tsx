import type { ReactNode } from "react";
import type { Risk } from "../../analysis/risk/risk";
import { binsAround } from "../../report/risk-sheet";
import type { Words } from "../figures";
import { Plot } from "../parts/Plot";
import { Note } from "../parts/Section";

export function Histogram({ risk, inWords }: { risk: Risk; inWords: Words }): ReactNode {
  if (risk.histogram.length < 2) return null;
  const { planned, p10, p90 } = risk;
  const histogram = binsAround(risk);
  const tallest = Math.ceil(100 * Math.max(...histogram.map(({ share }) => share)));
  return (
    <>
      <Plot
        label={`Histogram of NPV. Eight runs in ten fall between ${inWords(p10)} and ${inWords(p90)}`}
        x={{
          title: "NPV",
          inWords,
          min: histogram[0].from,
          max: histogram.at(-1)!.to,
        }}
        y={{ min: 0, max: tallest, unit: "%" }}
      >
        {(at) => {
          const [x, floor] = at(planned, 0);
          return (
            <>
              {histogram.map(({ from, to, share }) => {
                const [[left, top], [right]] = [at(from, 100 * share), at(to, 0)];
                const width = Math.max(0.5, right - left - 1);
                return (
                  <rect key={from} x={left} y={top} width={width} height={floor - top} fill="currentColor" />
                );
              })}
              <path className="guide" d={`M${x},${floor + 4}V${at(planned, tallest)[1] - 6}`} />
            </>
          );
        }}
      </Plot>
      <Note>Bars show the share of runs. The dashed line is the plan’s own NPV, {inWords(planned)}.</Note>
    </>
  );
}
