const TOO_LARGE = "Excel found the request too large.";

const ADVICE: Record<string, string> = {
  AccessDenied: "Excel refused the change. The workbook or a sheet may be protected or read-only.",
  ItemNotFound: "A sheet or name was removed or renamed while PPSS was using it.",
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

/** Office.js's code for an error that came from Excel. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

/** Undefined where Excel refuses the work. Any other failure is thrown. */
export function unlessRefused<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error) => (codeOf(error) === undefined ? Promise.reject(error) : undefined));
}

/** A sentence for the user, whatever was thrown. */
export function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const code = codeOf(error);
  return code === undefined ? message : (ADVICE[code] ?? `Excel reported an error (${code}): ${message}`);
}
