// The workbook's own part: its list of sheets, its names, and how it opens.
import { parseReference } from "../../tables/grid/address";
import type { Cell } from "../../tables/grid/grid";
import { sharedStrings, sheetCells } from "../xlsx-cells";
import { XlsxParts } from "../xlsx-parts";
import { Package } from "./package";
import { element, type Attributes, type XmlElement } from "./xml";

const ORDER =
  "fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups externalReferences definedNames calcPr".split(
    " ",
  );

export class Book {
  readonly file: Package;
  private readonly root: XmlElement;
  private strings?: string[];

  /** Without bytes, it is a new workbook that has no sheets yet. */
  constructor(private readonly bytes?: Uint8Array) {
    const file = (this.file = new Package(bytes));
    if (!bytes) file.add("", "officeDocument", this.newRoot("workbook"));
    this.root = file.xml(file.workbook);
  }

  newRoot(name: string): XmlElement {
    const [xmlns, related] = ["spreadsheetml/main", "officeDocument/relationships"].map((path) =>
      this.file.uri(path),
    );
    return element(name, { xmlns, "xmlns:r": related });
  }

  get countsFrom1904(): boolean {
    return this.root.child("workbookPr")?.isOn("date1904") ?? false;
  }

  private get tabs(): XmlElement[] {
    return this.root.ensure("sheets", ORDER).children();
  }

  private indexOf(sheet: string): number {
    return this.tabs.findIndex((tab) => tab.get("name") === sheet);
  }

  /** Its name as the workbook spells it. */
  sheetCalled(name: string): string | undefined {
    return this.tabs.map((tab) => tab.get("name")).find((each) => each?.toLowerCase() === name.toLowerCase());
  }

  /** A new sheet goes last, as names refer to the others by their places. Gives its part. */
  addSheet(name: string): string {
    const { file } = this;
    const added = file.add(file.workbook, "worksheet", this.newRoot("worksheet"));
    const sheetId = 1 + Math.max(0, ...this.tabs.map((tab) => Number(tab.get("sheetId")) || 0));
    this.root
      .ensure("sheets", ORDER)
      .append(element("sheet", { name, sheetId, ...file.pointer(file.workbook, added) }));
    return added.target;
  }

  /** What a sheet held before any change, down to `lastRow` at least. */
  originalRows(sheet: string, lastRow?: number): Cell[][] {
    const { file } = this;
    const parts = new XlsxParts(this.bytes!, "The workbook");
    this.strings ??= sharedStrings(parts, file.related(file.workbook, "sharedStrings")?.target ?? "");
    return sheetCells(parts, file.sheets().get(sheet)!, sheet, this.strings, lastRow).rows;
  }

  isVisible(sheet: string): boolean {
    return (this.tabs[this.indexOf(sheet)].get("state") ?? "visible") === "visible";
  }

  hide(sheet: string): void {
    this.tabs[this.indexOf(sheet)].set({ state: "hidden" });
  }

  openOn(sheet: string): void {
    const activeTab = this.indexOf(sheet);
    this.tabs[activeTab].set({ state: undefined });
    this.root.ensure("bookViews", ORDER).ensure("workbookView", []).set({ activeTab });
    // With two tabs selected, whatever is typed on one sheet would go into both.
    for (const [name, part] of this.file.sheets())
      if (this.file.has(part))
        this.file.editSheetHead(part, (root) => {
          const views = root.child("sheetViews")?.children("sheetView") ?? [];
          for (const view of views.filter((each) => !Number(each.get("workbookViewId"))))
            if (name === sheet) view.set({ tabSelected: 1 });
            else if (view.isOn("tabSelected")) view.set({ tabSelected: undefined });
        });
  }

  get names(): XmlElement[] {
    return this.root.child("definedNames")?.children() ?? [];
  }

  /** The workbook's own names that point into one of its sheets, each with that sheet. */
  namedSheets(): { name: string; sheet: string; definition: XmlElement }[] {
    return this.names.flatMap((definition) => {
      const sheet = parseReference(definition.text)?.sheet;
      const isFound = sheet !== undefined && this.indexOf(sheet) >= 0;
      return isFound && definition.get("localSheetId") === undefined
        ? { name: definition.get("name") ?? "", sheet, definition }
        : [];
    });
  }

  /** Sets a name of the workbook, or of the sheet `scope`. Without a reference, the name is deleted. */
  define(
    name: string,
    reference?: string,
    { scope, hidden }: { scope?: string; hidden?: boolean } = {},
  ): void {
    const localSheetId = scope === undefined ? undefined : String(this.indexOf(scope));
    const old = this.names.find(
      (each) =>
        each.get("name")?.toLowerCase() === name.toLowerCase() && each.get("localSheetId") === localSheetId,
    );
    const list = this.root.ensure("definedNames", ORDER);
    const attributes: Attributes = { name, localSheetId, hidden: hidden ? 1 : undefined };
    if (reference !== undefined) list.insertBefore(old, element("definedName", attributes, reference));
    list.remove(old);
    if (list.children().length === 0) this.root.remove(list);
  }

  /** For when cells have changed that the user's own formulas may refer to. */
  recalculateOnOpening(): void {
    this.root.ensure("calcPr", ORDER).set({ fullCalcOnLoad: 1 });
    // Excel offers to repair a workbook whose calculation chain lists a cell without a formula. It rebuilds a missing one.
    const chain = this.file.related(this.file.workbook, "calcChain");
    if (chain) this.file.remove(this.file.workbook, chain);
  }
}
