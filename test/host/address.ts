import { refuse } from "./fault";

export const [ROWS, COLUMNS] = [1_048_576, 16_384];

const columnNumber = (letters) => [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0);
const letters = (n) =>
  (n > 26 ? letters(Math.floor((n - 1) / 26)) : "") + String.fromCharCode(65 + ((n - 1) % 26));

/** `B2`, `$A$1:$C$9`, `A:C` or `2:5` as [row, column, rows, columns]. */
export function parseArea(address) {
  const corners = address.split(":").map((corner) => /^\$?([A-Z]{1,3})?\$?(\d+)?$/.exec(corner));
  if (corners.some((corner) => !corner?.[0])) refuse("InvalidArgument", `${address} is no address.`);
  const [first, last = first] = corners;
  const [row, column] = [Number(first[2] ?? 1) - 1, columnNumber(first[1] ?? "A") - 1];
  return [row, column, Number(last[2] ?? ROWS) - row, columnNumber(last[1] ?? "XFD") - column];
}

export function printArea({ row, column, rows, columns }, $ = "") {
  const corner = (r, c) =>
    (columns === COLUMNS ? "" : $ + letters(c)) + (rows === ROWS && columns < COLUMNS ? "" : $ + r);
  const first = corner(row + 1, column + 1);
  return rows * columns === 1 ? first : `${first}:${corner(row + rows, column + columns)}`;
}

export function quoteSheet(name) {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

/** `'My sheet'!A1` as [sheet, address], or null for anything but a plain reference. */
export function splitReference(reference) {
  const match = /^=?(?:'((?:[^'[]|'')+)'|([\w.]+))!([$A-Z\d:]+)$/.exec(reference);
  return match && [match[2] ?? match[1].replaceAll("''", "'"), match[3]];
}
