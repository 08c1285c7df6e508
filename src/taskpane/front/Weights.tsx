import { Label, makeStyles, Slider } from "@fluentui/react-components";
import { Fragment, useId, type ReactNode } from "react";
import { reweighed } from "../../model/compromise";
import type { Preference } from "../../model/plan";
import type { Objective } from "../../model/portfolio";

const useStyles = makeStyles({
  grid: {
    display: "grid",
    gridTemplateColumns: "max-content minmax(0, 1fr) 3em",
    alignItems: "center",
    columnGap: "4px",
  },
  slider: { minWidth: 0 },
  share: { textAlign: "right" },
});

interface Props {
  objectives: Objective[];
  preference: Preference;
  onChange: (preference: Preference) => void;
}

export function Weights({ objectives, preference, onChange }: Props): ReactNode {
  const styles = useStyles();
  const id = useId();
  const { weights, compensation } = preference;
  const sliders = [
    ...objectives.map((objective, j) => ({
      label: `${objective} weight`,
      share: weights[j],
      set: (share: number) => onChange({ compensation, weights: reweighed(weights, j, share) }),
    })),
    {
      label: "Compensation",
      share: compensation,
      set: (share: number) => onChange({ weights, compensation: share }),
    },
  ];
  return (
    <div className={styles.grid}>
      {sliders.map(({ label, share, set }, i) => (
        <Fragment key={label}>
          <Label htmlFor={id + i}>{label}</Label>
          <Slider
            id={id + i}
            className={styles.slider}
            size="small"
            value={Math.round(100 * share)}
            onChange={(_, { value }) => set(value / 100)}
          />
          <span className={styles.share}>{Math.round(100 * share)}%</span>
        </Fragment>
      ))}
    </div>
  );
}
