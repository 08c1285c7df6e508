import { isSound, type SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { hasSchedule, type Plan } from "../../model/plan";
import { activity } from "../activity";
import { trial } from "../trial/trial";
import { useStore } from "../use-store";

/** The workbook's own plan. It is not `ready` to be acted on while the pane shows a trial's in its place. */
export function useSettledPlan(): { input: SoundInput; plan: Plan; ready: boolean } | undefined {
  const { input, plan } = useStore(session);
  const [{ doing }, { outcome }] = [useStore(activity), useStore(trial)];
  return isSound(input) && plan && hasSchedule(plan) ? { input, plan, ready: !doing && !outcome } : undefined;
}
