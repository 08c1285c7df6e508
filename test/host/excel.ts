import { FunctionCell } from "./formula";
import { answer, refusal } from "./wire";

const [FUNCTION_MESSAGE, INVOKE, CANCEL] = [1, 1000, 1001];
const EVENT_MESSAGE = 65_536;
const EVENT_TYPES = { changed: 10, added: 13, deleted: 15, calculated: 16 };
const WRITES = /"ActionType":4|"Name":"(Add|Clear|Delete)"/;
/** office.js sets this flag on a request that it takes for a write, whether or not that changes anything. */
const WRITE_FLAG = 1;
const FUNCTION_RUNTIME = /"Name":"Microsoft\.[\w.]*(CustomFunctions|AddinInternalService)"/;
/** From ExcelApi 1.20 a write can be undone, but for these, on one platform or another. */
const NOT_UNDOABLE = /"Name":"(Comment|Visibility|Delete)"/;

/** Excel with one workbook open and the add-in loaded. `deliver` takes messages to the add-in's page. */
export class SimulatedExcel {
  /** While true, a cell is being edited and every batch is refused. */
  editing = false;
  /** Sees each batch's JSON first. The batch waits for the promise that it may return. */
  beforeBatch;
  /** Sees each action's name first, and may `refuse` it. */
  beforeAction;
  /** `{bytes, writes, flagged}` for each batch: whether it changes the workbook, and whether office.js calls it a write. */
  batches = [];
  /** What Undo would take back, oldest first: the reference of each `edit`, and "add-in" for a batch. */
  undoList = [];
  /** Requests that the simulation does not know. The harness fails the test on any. */
  surprises = [];
  /** False for an Excel that tells a function no addresses. */
  givesAddresses = true;
  cells = [];
  /** The cell of each call that was made, by the call's number. */
  calls = [];

  constructor(book, functions, deliver, excelApi) {
    Object.assign(this, { book, functions, deliver, undoesWrites: Number(excelApi.split(".")[1]) >= 20 });
    book.watched.clear();
    const { promise, resolve } = deferred();
    this.functionsReady = promise;
    this.services = {
      CustomFunctions: {
        _SetOsfControlContainerReadyForCustomFunctions: () => resolve(),
        _GetEnabledFeatures: () => [],
        SetInvocationArrayResults: (results) => {
          for (const result of results) this.calls[result[0]]?.receive(result);
          book.recalculateIfAutomatic();
        },
      },
      AddinInternalService: { NotifyActionHandlerReady() {} },
    };
  }

  async batch(request, flags) {
    await this.beforeBatch?.(request);
    if (this.editing) return refusal("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
    const writes = WRITES.test(request);
    const flagged = (flags & WRITE_FLAG) !== 0 && !FUNCTION_RUNTIME.test(request);
    if (flagged && this.book.ReadOnly) return refusal("AccessDenied", "The workbook is read-only.");
    this.batches.push({ bytes: request.length, writes, flagged });
    if (flagged && (!this.undoesWrites || NOT_UNDOABLE.test(request))) this.undoList = [];
    else if (writes) this.undoList.push("add-in");
    try {
      return answer(request, this);
    } catch (error) {
      this.surprises.push(error.message);
      return refusal("GeneralException", error.message);
    } finally {
      if (writes) this.book.recalculateIfAutomatic();
      void this.sendEvents();
    }
  }

  /** Types a value into a cell, such as `Resources!C2`. */
  async edit(reference, value) {
    this.book.range(reference).Formulas = [[value]];
    this.undoList.push(reference);
    this.book.recalculateIfAutomatic();
    await this.sendEvents();
  }

  /** As `edit`, by someone else who has the workbook open. */
  async coauthorEdit(reference, value) {
    this.book.range(reference).Formulas = [[value]];
    for (const { details } of this.book.events) details.source = "Remote";
    this.book.recalculateIfAutomatic();
    await this.sendEvents();
  }

  /** Presses F9. */
  async recalculate() {
    this.book.recalculate();
    await this.sendEvents();
  }

  /** Enters `=PPSS.name(...args)` in a cell. */
  async enter(reference, name, ...args) {
    const metadata = this.functions.find((each) => each.name === name);
    const cell = new FunctionCell(metadata, args, this.book.range(reference), this.givesAddresses);
    this.cells.push(cell);
    await this.functionsReady;
    await this.send([this.invoke(cell)]);
    return cell;
  }

  async remove(cell) {
    cell.show([]);
    await this.send([this.cancel(cell)]);
  }

  invoke(cell) {
    cell.id = this.calls.push(cell) - 1;
    return [FUNCTION_MESSAGE, INVOKE, "", cell.invocation()];
  }

  cancel({ id }) {
    this.calls[id] = undefined;
    return [FUNCTION_MESSAGE, CANCEL, "", { invocationId: id }];
  }

  /** A formula whose arguments have changed is cancelled and called anew, before any event is heard. */
  sendEvents() {
    const changed = this.calls.filter((cell) => cell?.hasNewArguments);
    const events = this.book.events.splice(0);
    return this.send([
      ...changed.flatMap((cell) => [this.cancel(cell), this.invoke(cell)]),
      ...events.map(({ kind, details }) => [EVENT_MESSAGE, EVENT_TYPES[kind], "Workbook", details]),
    ]);
  }

  async send(messages) {
    if (messages.length === 0) return;
    await this.deliver(
      messages.map(([category, type, target, body]) => [
        category,
        type,
        target,
        JSON.stringify(body),
        "",
        false,
      ]),
    );
  }
}

export function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}
