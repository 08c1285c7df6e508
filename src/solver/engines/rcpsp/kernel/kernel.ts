import { listsOf } from "../../../../compile/lists";
import { BINARIES } from "./binaries.generated";

/** The exports of each kernel in assembly/. Numbers that are not counts or items are addresses. */
export interface Kernels {
  serialGeneration: {
    forward(count: number, isPlain: boolean): void;
    backward(count: number, isPlain: boolean): void;
    defer(count: number): void;
    sort(count: number, keys: number, least: number, most: number): void;
  };
  sequencing: {
    adopt(): void;
    anneal(steps: number, target: number): number;
  };
  weighting: {
    bookAll(count: number): void;
    sweep(count: number, sweeps: number): number;
    sweepsDone: WebAssembly.Global<"i32">;
  };
}

export const NO_WEBASSEMBLY =
  "WebAssembly could not be loaded here, so the search was slower and could prove less.";

type Modules = Record<keyof Kernels, WebAssembly.Module>;
let modules: Modules | null | undefined;

function compile(name: keyof Kernels): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(BINARIES[name]), (char) => char.charCodeAt(0)));
}

/** False where WebAssembly, or its SIMD instructions, cannot be had. */
export function hasKernels(): boolean {
  try {
    if (modules === undefined)
      modules = {
        serialGeneration: compile("serialGeneration"),
        sequencing: compile("sequencing"),
        weighting: compile("weighting"),
      };
  } catch {
    modules = null;
  }
  return modules !== null;
}

const PAGE_BYTES = 65_536;

/** A kernel's memory, handed out once and never freed. It cannot grow, as that would detach the arrays. */
export class Heap {
  private readonly memory: WebAssembly.Memory;
  /** Address 0 is left holding 0. */
  private next = 16;

  constructor(bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) + 1 });
  }

  bytes(count: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.reserve(count), count);
  }

  shorts(count: number): Int16Array {
    return new Int16Array(this.memory.buffer, this.reserve(2 * count), count);
  }

  ints(contents: number | ArrayLike<number>): Int32Array {
    const count = typeof contents === "number" ? contents : contents.length;
    const ints = new Int32Array(this.memory.buffer, this.reserve(4 * count), count);
    if (typeof contents !== "number") ints.set(contents);
    return ints;
  }

  floats(contents: ArrayLike<number>): Float64Array {
    const floats = new Float64Array(this.memory.buffer, this.reserve(8 * contents.length), contents.length);
    floats.set(contents);
    return floats;
  }

  /** Lays lists of numbers end to end, and gives the address at which each begins and the last ends. */
  lists(lists: number[][]): Int32Array {
    const { from, items } = listsOf(lists);
    const { byteOffset } = this.ints(items);
    return this.ints(from.map((offset) => byteOffset + 4 * offset));
  }

  /** Starts a kernel on this memory. A global that is given an array gets its address. Needs `hasKernels()`. */
  start<Name extends keyof Kernels>(
    name: Name,
    globals: Record<string, number | ArrayBufferView>,
  ): Kernels[Name] {
    const { exports } = new WebAssembly.Instance(modules![name], { env: { memory: this.memory } });
    for (const [global, value] of Object.entries(globals))
      (exports[global] as WebAssembly.Global).value = typeof value === "number" ? value : value.byteOffset;
    return exports as unknown as Kernels[Name];
  }

  private reserve(bytes: number): number {
    const address = this.next;
    this.next += 16 * Math.ceil(bytes / 16);
    return address;
  }
}
