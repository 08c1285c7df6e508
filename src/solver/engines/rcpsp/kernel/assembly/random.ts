// Marsaglia's xorshift generator.

export let seed: u32 = 1;

export function random(): u32 {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  seed ^= seed << 5;
  return seed;
}

/** From 0 to `count` − 1. */
export function below(count: i32): i32 {
  return <i32>((<u64>random() * <u64>count) >> 32);
}
