const [CANCELABLE, STREAMING, DATA_TYPES] = [1, 2, 8];
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** An error, or a data type such as `{type: "FormattedNumber", basicValue: 5}`, travels as JSON. */
function onTheWire(value) {
  if (Array.isArray(value)) return value.map(onTheWire);
  if (typeof value !== "object" || value === null) return value;
  const dataType = value.error ? { type: "Error", basicType: "Error", basicValue: value.error } : value;
  return { value: JSON.stringify(dataType) };
}

/** A cell that calls a custom function. An argument `{range: "Sheet!A1:B2"}` is a reference. */
export class FunctionCell {
  /** Each result that has arrived. An error is `{error, message}`, and a result of one cell is its value. */
  results = [];
  spill = [];

  constructor(metadata, args, range, givesAddresses) {
    Object.assign(this, { metadata, args, range, givesAddresses });
    this.show([["#BUSY!"]]);
  }

  /** Undefined while the cell shows #BUSY!. */
  get value() {
    return this.results.at(-1);
  }

  get hasNewArguments() {
    return this.args.some((given) => given?.range) && JSON.stringify(this.values()) !== this.passed;
  }

  values() {
    const { book } = this.range.sheet;
    const valueOf = (given, { dimensionality }) => {
      // As on the desktop, a blank cell arrives as 0.
      const value = given?.range
        ? book.range(given.range).read((cell) => cell?.dataType ?? cell?.value ?? 0)
        : given;
      if (value === undefined) return null;
      const matrix = Array.isArray(value) ? value : [[value]];
      return dimensionality === "matrix" ? matrix : matrix[0][0];
    };
    return this.metadata.parameters.map((parameter, i) =>
      parameter.repeating
        ? this.args.slice(i).map((each) => valueOf(each, parameter))
        : valueOf(this.args[i], parameter),
    );
  }

  invocation() {
    const { book } = this.range.sheet;
    const { id, result, options = {} } = this.metadata;
    const values = this.values();
    this.passed = JSON.stringify(values);
    const [wantsCell, wantsAddresses] = options.stream
      ? [options.requiresStreamAddress, options.requiresStreamParameterAddresses]
      : [options.requiresAddress, options.requiresParameterAddresses];
    const addressed = this.givesAddresses && wantsAddresses && result.dimensionality === "matrix";
    const addresses = addressed
      ? this.args.map((given) => (given?.range ? book.range(given.range).Address : ""))
      : null;
    const flags = DATA_TYPES | (options.stream ? STREAMING : 0) | (options.cancelable ? CANCELABLE : 0);
    return [
      this.id,
      id,
      onTheWire(values),
      this.givesAddresses && wantsCell ? this.range.Address : null,
      flags,
      addresses,
    ];
  }

  receive([, succeeded, value, errorCode]) {
    if (!succeeded) this.results.push({ error: ERRORS[errorCode] ?? "#VALUE!", message: value });
    else
      this.results.push(
        value?.valueType === "CustomFunctionError" ? { error: value.code, message: value.message } : value,
      );
    const matrix = Array.isArray(this.value) ? this.value : [[this.value]];
    if (!matrix[0]?.length || matrix.some((row) => row.length !== matrix[0].length || row.includes(null)))
      throw new Error(`${this.metadata.id} gave a result that is empty or ragged, or holds null.`);
    if (matrix.length === 1 && matrix[0].length === 1) this.results.splice(-1, 1, matrix[0][0]);
    this.show(matrix);
  }

  show(matrix) {
    const { sheet, row, column } = this.range;
    for (const place of this.spill) sheet.put(...place, undefined);
    this.spill = matrix.flatMap((values, i) =>
      values.map((value, j) => {
        const origin = i + j === 0 ? { formula: `=PPSS.${this.metadata.name}()` } : { spilled: true };
        sheet.put(row + i, column + j, { value, ...origin });
        return [row + i, column + j];
      }),
    );
  }
}
