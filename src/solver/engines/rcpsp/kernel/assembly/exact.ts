// What lanes cannot hold, in 64-bit floats: per-period resources with no common unit, or with varying use.
import { at, floatAt } from "./words";

/** The address of each mode's exact demands. One is the address of a row's slot 0, that of its amounts, and their stride in bytes. */
export let exactDemandsOf: usize = 0;

const DEMAND_BYTES: usize = 12;

/** 0 if the exact demands fit at `start`; else how far, at least, it must move in the `direction`, 1 or −1. */
export function clash(mode: i32, start: i32, duration: i32, direction: i32): i32 {
  const end = <usize>at(exactDemandsOf, mode + 1);
  for (let demand = <usize>at(exactDemandsOf, mode); demand < end; demand += DEMAND_BYTES) {
    const row = load<usize>(demand);
    const amounts = load<usize>(demand, 4);
    const stride = load<i32>(demand, 8);
    for (let j = 0; j < duration; j++)
      if (floatAt(row, start + j) < load<f64>(amounts + j * stride))
        return stride ? 1 : direction > 0 ? j + 1 : duration - j;
  }
  return 0;
}

/** Takes (`sign` 1) or gives back (−1) the exact demands. */
export function bookExactly(mode: i32, start: i32, duration: i32, sign: f64): void {
  const end = <usize>at(exactDemandsOf, mode + 1);
  for (let demand = <usize>at(exactDemandsOf, mode); demand < end; demand += DEMAND_BYTES) {
    const first = load<usize>(demand) + (start << 3);
    const amounts = load<usize>(demand, 4);
    const stride = load<i32>(demand, 8);
    for (let j = 0; j < duration; j++)
      store<f64>(first + (j << 3), floatAt(first, j) - sign * load<f64>(amounts + j * stride));
  }
}
