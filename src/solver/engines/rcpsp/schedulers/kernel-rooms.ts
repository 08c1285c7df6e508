// Lays resources and budgets out in the serial-generation kernel's memory.
import { checkpointBytes, layOutCheckpoints, layOutSpends } from "../kernel/budgets";
import type { Heap } from "../kernel/kernel";
import { MAX_UNITS, useBytes, type KernelResources, type PeriodResource } from "../kernel/resources";

/** Up to this many resources, every mode lists them all: a loop that always turns as often is the faster one. */
const DENSE_RESOURCES = 4;
const ROW_PADDING = 64;
const MAX_BYTE_UNITS = 254;

/** Whether lanes hold the resource exactly. Otherwise they hold a relaxation of it, and floats have the last word. */
function fitsLanes({ unit, uses }: PeriodResource): boolean {
  return unit > 0 && [...uses.values()].every((amounts) => amounts.length === 1);
}

/** The kernel's view of what is left of the resources, from slot −`margin` to `length`, and of what modes take. */
export class Rooms {
  /** Whether lanes alone decide where a task fits. */
  readonly areLanes: boolean;
  /** At most what `layOut` takes. */
  readonly bytes: number;
  private readonly laneBytes: number;
  private readonly exact: PeriodResource[];
  /** Slots before slot 0, and in all. */
  private readonly lead: number;
  private readonly width: number;
  private readonly freeBytes: number;

  constructor(
    private readonly resources: KernelResources,
    private readonly modeCount: number,
    margin: number,
    length: number,
  ) {
    const { periodic, budgets } = resources;
    this.exact = periodic.filter((resource) => !fitsLanes(resource));
    this.areLanes = this.exact.length + budgets.length === 0;
    this.laneBytes = periodic.every(({ greatest, unit }) => greatest < (MAX_BYTE_UNITS + 1) * unit) ? 1 : 2;
    this.lead = 16 * Math.ceil(margin / 16) + ROW_PADDING;
    this.width = this.lead + 16 * Math.ceil(length / 16) + ROW_PADDING;
    this.freeBytes =
      checkpointBytes(budgets) + this.width * (this.laneBytes * periodic.length + 8 * this.exact.length);
    this.bytes = 2 * this.freeBytes + (12 + 8 * DENSE_RESOURCES) * modeCount + useBytes(resources);
  }

  /** Gives the kernel's globals. */
  layOut(heap: Heap): Record<string, number | ArrayBufferView> {
    const lists = (): number[][] => Array.from({ length: this.modeCount }, () => []);
    const [demands, exactDemands] = [lists(), lists()];
    // These are handed out one after another, so that a single copy clears them all.
    const first = heap.bytes(0);
    for (const resource of this.resources.periodic) this.layOutLanes(heap, resource, demands);
    const rows = this.exact.map((resource) => heap.floats(this.rowOf(resource)).byteOffset + 8 * this.lead);
    const { budgets } = this.resources;
    const scales = budgets.map(() => 1);
    const checkpoints = layOutCheckpoints(heap, budgets, scales);
    const whole = heap.bytes(this.freeBytes);
    whole.set(new Uint8Array(first.buffer, first.byteOffset, this.freeBytes));

    this.exact.forEach(({ uses }, k) =>
      uses.forEach((amounts, mode) =>
        exactDemands[mode].push(rows[k], heap.floats(amounts).byteOffset, amounts.length > 1 ? 8 : 0),
      ),
    );
    return {
      free: first,
      whole,
      freeBytes: this.freeBytes,
      laneShift: this.laneBytes - 1,
      ramp: heap.bytes(144).fill(0xff, 48, 96),
      demandsOf: heap.lists(demands),
      exactDemandsOf: heap.lists(exactDemands),
      spendsOf: layOutSpends(heap, budgets, scales, checkpoints, this.modeCount),
    };
  }

  /** Slots outside the horizon, which no feasible plan uses, have the most that any slot does. */
  private rowOf({ capacity, greatest }: PeriodResource): Float64Array {
    const row = new Float64Array(this.width).fill(greatest);
    row.set(capacity.subarray(0, this.width - this.lead), this.lead);
    return row;
  }

  private layOutLanes(heap: Heap, resource: PeriodResource, demands: number[][]): void {
    const { laneBytes, lead, width } = this;
    const { greatest, uses } = resource;
    const unit = resource.unit || greatest / MAX_UNITS;
    const row = laneBytes === 1 ? heap.bytes(width) : heap.shorts(width);
    row.set(this.rowOf(resource).map((capacity) => Math.floor(capacity / unit)));
    const [tooMuch, lanes] = laneBytes === 1 ? [0xff, 0x01010101] : [0xffff, 0x00010001];
    // Without a common unit, rounding down keeps every fit, so the lanes only rule out.
    const round = resource.unit > 0 ? Math.round : Math.floor;
    demands.forEach((words, mode) => {
      const least = uses.get(mode)?.reduce((a, b) => Math.min(a, b)) ?? 0;
      const units = least > greatest ? tooMuch : round(least / unit);
      if (units > 0 || this.resources.periodic.length <= DENSE_RESOURCES)
        words.push(row.byteOffset + laneBytes * lead, Math.imul(units, lanes));
    });
  }
}
