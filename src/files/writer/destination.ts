import { randomUUID } from "node:crypto";
import { access, constants, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../model/problem";
import { isSealed } from "./seal";

const CAUSES: Record<string, string> = {
  ENOENT: "its folder does not exist",
  EEXIST: "it exists, and may hold your work. Choose another name",
  ENOTDIR: "its folder does not exist",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EBUSY: "it is open in another program",
  EPERM: "it is open in another program, or protected",
};

function cannotWrite(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new InputError(`${path} cannot be written: ${CAUSES[error.code ?? ""] ?? error.message}.`);
  };
}

/** Refuses a path that cannot be written, or where writing could lose somebody's work. */
export async function checkDestination(path: string, input: string): Promise<void> {
  await access(`${dirname(path)}/`, constants.W_OK).catch(cannotWrite(path));
  const existing = await stat(path).catch(() => undefined);
  if (!existing) return;
  if (!existing.isFile()) throw new InputError(`${path} is not a file. Choose another name for the output.`);
  if ((await realpath(path)) === (await realpath(input)))
    throw new InputError(`${path} is the input, which is never changed. Choose another name for the output.`);
  await access(path, constants.R_OK | constants.W_OK).catch(cannotWrite(path));
  if (existing.size > 0 && !isSealed(await readFile(path)))
    throw new InputError(
      `${path} exists, and ppss did not write it or it has been saved since, so it may hold your work. Choose another name for the output, or delete that file if you no longer need it.`,
    );
}

/** Writes beside the destination and renames, so that a failure leaves what was there before. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const mode = (await stat(target).catch(() => undefined))?.mode;
  const temporary = join(dirname(target), `.ppss-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, bytes, { flag: "wx", flush: true, mode });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    cannotWrite(path)(error as NodeJS.ErrnoException);
  }
}

export function createFile(path: string, bytes: Uint8Array): Promise<void> {
  return writeFile(path, bytes, { flag: "wx" }).catch(cannotWrite(path));
}
