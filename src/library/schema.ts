// The parts from which the library's schemas are made, and their issues in plain words.
import * as v from "valibot";
import { InputError } from "../model/problem";
import { listed } from "../model/words";

export type Schema<Value> = v.GenericSchema<unknown, Value>;

/** A schema for every field of a type, the optional ones too, so that the compiler flags one that is missed. */
export type Fields<Shape> = { [Name in keyof Required<Shape>]: Schema<Shape[Name]> };

const MAX_LISTED = 10;

/** Fields of the caller's own are let be. */
export function record<Shape>(fields: Fields<Shape>): Schema<Shape> {
  return v.object(fields, "an object") as unknown as Schema<Shape>;
}

export function listOf<Item>(item: Schema<Item>, least = 0): Schema<Item[]> {
  return v.pipe(v.array(item, "a list"), v.minLength(least, `a list of ${least} or more`));
}

/** The names come as keys, so that the compiler flags one that is missed. */
export function oneOf<Name extends string>(names: Record<Name, unknown>): Schema<Name> {
  const all = Object.keys(names) as Name[];
  const quoted = all.map((name) => `"${name}"`);
  return v.picklist(all, listed(quoted, "or"));
}

export function numberThat(holds: (value: number) => boolean, wanted: string): Schema<number> {
  return v.custom<number>((value) => typeof value === "number" && holds(value), wanted);
}

export function whole(least: number, most = Infinity): Schema<number> {
  const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  return numberThat((n) => Number.isInteger(n) && n >= least && n <= most, `a whole number ${range}`);
}

export const text: Schema<string> = v.string("text");
export const flag: Schema<boolean> = v.boolean("true or false");
export const figure = numberThat(Number.isFinite, "a number");
export const integer = numberThat(Number.isInteger, "a whole number");
export const amount = numberThat((n) => n >= 0 && n < Infinity, "a number of 0 or more");
export const positive = numberThat((n) => n > 0 && n < Infinity, "a number above 0");
export const share = numberThat((n) => n >= 0 && n <= 1, "a number from 0 to 1");

export const callable = v.custom<(...given: unknown[]) => void>(
  (value) => typeof value === "function",
  "a function",
);

function shown(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function inWords(name: string, { path, message, input }: v.BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  const where = name + steps.join("");
  return input === undefined ? `${where} is missing.` : `${where} must be ${message}, not ${shown(input)}.`;
}

/** Throws an `InputError` with a line for each fault, if there is any. */
export function refuse(faults: readonly string[]): void {
  const more = faults.length > MAX_LISTED ? [`And ${faults.length - MAX_LISTED} more.`] : [];
  if (faults.length > 0) throw new InputError([...faults.slice(0, MAX_LISTED), ...more].join("\n"));
}

/** `name` is what the caller knows the value as. */
export function demand<Value>(schema: Schema<Value>, value: unknown, name: string): asserts value is Value {
  refuse(v.safeParse(schema, value).issues?.map((issue) => inWords(name, issue)) ?? []);
}

/** Enough to tell one function's result from another's, or from a promise of it. */
export function resultWith<Result>(field: keyof Result & string, maker: string): Schema<Result> {
  return v.custom<Result>(
    (given) => typeof given === "object" && given !== null && field in given,
    `what ${maker}() gave`,
  );
}
