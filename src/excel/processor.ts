// Desktop Excel asks whether to go on running an add-in that keeps a core busy for 15 seconds. Better to hear it from us first.
import { setNotice } from "./notices";

const WARN_AFTER_MS = 8000;
/** An analysis is many solves, with a moment between each and the next. */
const IDLE_MS = 1000;
const WARNING =
  "Excel may ask whether to keep running PPSS, as solving keeps the processor busy. Choose to continue.";

let running = 0;
let warning: ReturnType<typeof setTimeout> | undefined;
let idle: ReturnType<typeof setTimeout> | undefined;

function warn(): void {
  const onWeb = Office.context.platform === Office.PlatformType.OfficeOnline;
  setNotice("processor", !onWeb && { intent: "info", text: WARNING });
}

function rest(): void {
  clearTimeout(warning);
  warning = undefined;
  setNotice("processor");
}

export function whileBusy<Result>(work: Promise<Result>): Promise<Result> {
  running++;
  clearTimeout(idle);
  warning ??= setTimeout(warn, WARN_AFTER_MS);
  return work.finally(() => {
    if (--running === 0) idle = setTimeout(rest, IDLE_MS);
  });
}
