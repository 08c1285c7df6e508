// What is left of the per-period resources, in whole units. Each is a row with a lane of 8 or 16 bits for each slot, so
// one instruction tests or books 16 or 8 slots. A demand is the address of a row's slot 0, and an amount in every lane.

/** 0 for lanes of 8 bits, and 1 for 16. */
export let laneShift: i32 = 0;
/** The slots are −`margin` to `length` − 1. Rows are padded so that 64 may be read or written next to any of them. */
export let margin: i32 = 0;
export let length: i32 = 0;
/** 48 zero bytes, then 48 of 0xff, then 48 zeros: masks for the ends of a booking. */
export let ramp: usize = 0;

function roomInBytes(demands: usize, demandsEnd: usize, base: i32): u64 {
  const zero = i8x16.splat(0);
  let a = zero;
  let b = zero;
  let c = zero;
  let d = zero;
  for (let demand = demands; demand < demandsEnd; demand += 8) {
    const row = load<usize>(demand) + base;
    const amount = v128.load32_splat(demand, 4);
    a = v128.or(a, i8x16.sub_sat_u(amount, v128.load(row)));
    b = v128.or(b, i8x16.sub_sat_u(amount, v128.load(row, 16)));
    c = v128.or(c, i8x16.sub_sat_u(amount, v128.load(row, 32)));
    d = v128.or(d, i8x16.sub_sat_u(amount, v128.load(row, 48)));
  }
  const low = <u32>(i8x16.bitmask(i8x16.eq(a, zero)) | (i8x16.bitmask(i8x16.eq(b, zero)) << 16));
  const high = <u32>(i8x16.bitmask(i8x16.eq(c, zero)) | (i8x16.bitmask(i8x16.eq(d, zero)) << 16));
  return (<u64>low) | ((<u64>high) << 32);
}

/** For 32 slots. */
function roomInShorts(demands: usize, demandsEnd: usize, base: i32): u64 {
  const zero = i16x8.splat(0);
  let a = zero;
  let b = zero;
  let c = zero;
  let d = zero;
  for (let demand = demands; demand < demandsEnd; demand += 8) {
    const row = load<usize>(demand) + (base << 1);
    const amount = v128.load32_splat(demand, 4);
    a = v128.or(a, i16x8.sub_sat_u(amount, v128.load(row)));
    b = v128.or(b, i16x8.sub_sat_u(amount, v128.load(row, 16)));
    c = v128.or(c, i16x8.sub_sat_u(amount, v128.load(row, 32)));
    d = v128.or(d, i16x8.sub_sat_u(amount, v128.load(row, 48)));
  }
  const low = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(a, zero), i16x8.eq(b, zero)));
  const high = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(c, zero), i16x8.eq(d, zero)));
  return <u64>(<u32>(low | (high << 16)));
}

/** A bit for each of the 64 slots from `base` on, which is set where the demands fit. */
function roomFrom(demands: usize, demandsEnd: usize, base: i32): u64 {
  if (laneShift == 0) return roomInBytes(demands, demandsEnd, base);
  return roomInShorts(demands, demandsEnd, base) | (roomInShorts(demands, demandsEnd, base + 32) << 32);
}

/** The bits at which `duration` set bits in a row begin, by doubling: six steps serve up to 63. */
function runsOf(bits: u64, duration: i32): u64 {
  let left = <u64>duration;
  bits &= bits >> (left >> 1);
  left -= left >> 1;
  bits &= bits >> (left >> 1);
  left -= left >> 1;
  bits &= bits >> (left >> 1);
  left -= left >> 1;
  bits &= bits >> (left >> 1);
  left -= left >> 1;
  bits &= bits >> (left >> 1);
  left -= left >> 1;
  return select<u64>(bits & (bits >> (left >> 1)), 0, duration < 64);
}

/** The first start from `from` on at which the demands fit for the whole duration, or at least `length`. */
export function earliestFit(demands: usize, demandsEnd: usize, from: i32, duration: i32): i32 {
  let passed: u64 = (u64(1) << u64(from & 15)) - 1;
  // How many slots with room lie just before `base`.
  let run = 0;
  for (let base = from & ~15; base < length; base += 64) {
    const room = roomFrom(demands, demandsEnd, base) & ~passed;
    const continues = run + <i32>ctz(~room) >= duration;
    const starts = runsOf(room, duration);
    if ((<i32>continues) | (<i32>(starts != 0)))
      return max(from, base + select(-run, <i32>ctz(starts), continues));
    run = <i32>clz(~room) + select(run, 0, ~room == 0);
    passed = 0;
  }
  return length;
}

/** The last start at which they fit and finish by `due` ≤ `length`, or at most −`margin`. */
export function latestFit(demands: usize, demandsEnd: usize, due: i32, duration: i32): i32 {
  let open: u64 = u64.MAX_VALUE >> u64(-due & 15);
  // How many slots with room lie just after `top`.
  let run = 0;
  for (let top = (due + 15) & ~15; top > -margin; top -= 64) {
    const room = roomFrom(demands, demandsEnd, top - 64) & open;
    const continues = run + <i32>clz(~room) >= duration;
    const starts = runsOf(room, duration);
    if ((<i32>continues) | (<i32>(starts != 0)))
      return min(due - duration, top + select(run - duration, -1 - <i32>clz(starts), continues));
    run = <i32>ctz(~room) + select(run, 0, ~room == 0);
    open = u64.MAX_VALUE;
  }
  return -margin;
}

function less(cell: usize, amounts: v128, givesBack: bool): void {
  // What is booked fits, so no lane borrows from the next, and one instruction serves both widths.
  const left = v128.load(cell);
  v128.store(cell, givesBack ? i16x8.add(left, amounts) : i16x8.sub(left, amounts));
}

export function bookLanes(demands: usize, demandsEnd: usize, start: i32, finish: i32, givesBack: bool): void {
  const first = start << laneShift;
  const end = finish << laneShift;
  for (let base = first & ~15; base < end; base += 48) {
    const begun = ramp + 48 - max(0, first - base);
    const open = ramp + 96 - min(48, end - base);
    const a = v128.and(v128.load(begun), v128.load(open));
    const b = v128.load(open, 16);
    const c = v128.load(open, 32);
    for (let demand = demands; demand < demandsEnd; demand += 8) {
      const row = load<usize>(demand) + base;
      const amount = v128.load32_splat(demand, 4);
      less(row, v128.and(amount, a), givesBack);
      less(row + 16, v128.and(amount, b), givesBack);
      less(row + 32, v128.and(amount, c), givesBack);
    }
  }
}
