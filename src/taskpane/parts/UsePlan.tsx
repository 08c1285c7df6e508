import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import type { Plan } from "../../model/plan";
import { adopt } from "../plan/search";
import { useStore } from "../use-store";
import { isSamePlan } from "../what-if/outcome";

/** In a table of plans for one input: makes this one the workbook's. `name` is for a screen reader. */
export function UsePlan({
  subject,
  plan,
  name,
}: {
  subject: SoundInput;
  plan: Plan;
  name: string;
}): ReactNode {
  const { input, plan: present } = useStore(session);
  if (input?.fingerprint !== subject.fingerprint) return null;
  if (present && isSamePlan(present, plan)) return <b>In use</b>;
  return (
    <Link
      style={{ fontSize: "inherit" }}
      aria-label={`Use ${name}`}
      onClick={() => void adopt(subject, plan)}
    >
      Use
    </Link>
  );
}
