// A chart's part. Excel refuses one whose elements are not in the order that ISO 29500 gives them.
import { referenceOf, valueOf } from "../../report/areas";
import { POINT_SIZE, type Area, type Axis, type Chart, type Series, type Sheet } from "../../report/sheet";
import type { Package } from "./package";
import { element, storedText, type Attributes, type Content, type XmlElement } from "./xml";

const [TEXT, LINES, GRIDLINES] = ["#404040", "#BFBFBF", "#E0E0E0"];
/** Angles are in 60,000ths of a degree. This one leaves it to Excel to turn or skip labels that would overlap. */
const [ANY_ANGLE, UPRIGHT] = [-60_000_000, -5_400_000];
const [CATEGORY_AXIS, VALUE_AXIS] = [1, 2];
const EMU_A_POINT = 12_700;

const group = (tag: string, ...content: Content[]): XmlElement => element(tag, {}, content);

/** An element for each entry that is not undefined, in order. */
const settings = (values: Attributes): Content =>
  Object.entries(values).map(([tag, val]) => val !== undefined && element(tag, { val }));

const fillOf = (color: string | null): XmlElement =>
  color === null ? element("a:noFill") : group("a:solidFill", settings({ srgbClr: color.slice(1) }));

const lineOf = (color: string | null, points = 0.75): XmlElement =>
  element("a:ln", { w: points * EMU_A_POINT }, fillOf(color));

const fontOf = (tag: string, size: number, bold = false): XmlElement =>
  element(tag, { sz: size * 100, b: Number(bold) }, fillOf(TEXT));

function textStyle(rot?: number): XmlElement {
  const paragraph = group("a:p", group("pPr", fontOf("defRPr", 9)));
  return group("txPr", element("a:bodyPr", { rot }), element("a:lstStyle"), paragraph);
}

function titleOf(text: string, size: number, bold: boolean, rot = 0): XmlElement {
  const paragraph = group("a:p", group("r", fontOf("rPr", size, bold), group("t", storedText(text))));
  const rich = group("rich", element("a:bodyPr", { rot, vert: "horz" }), element("a:lstStyle"), paragraph);
  return group("title", group("tx", rich), settings({ overlay: 0 }));
}

/** With a copy of what the cells hold, which is all that a preview or Protected View draws from. */
function cellsOf(tag: string, { name, cells }: Sheet, at: Area, mayBeText = false): XmlElement {
  const values = Array.from({ length: at.rows * at.columns }, (_, i) =>
    valueOf(cells[at.row + Math.floor(i / at.columns)]?.[at.column + (i % at.columns)]),
  );
  const kind = mayBeText && values.some((value) => typeof value === "string") ? "str" : "num";
  const points = values.map(
    (value, idx) =>
      (kind === "str" ? value !== null : Number.isFinite(value)) &&
      element("pt", { idx }, group("v", storedText(String(value)))),
  );
  const cache = [
    kind === "num" && group("formatCode", "General"),
    settings({ ptCount: values.length }),
    points,
  ];
  return group(tag, group(`${kind}Ref`, group("f", referenceOf(name, at)), group(`${kind}Cache`, cache)));
}

function seriesOf(sheet: Sheet, { kind, series, categories }: Chart, each: Series): XmlElement {
  const { name, values, x = categories, color, line, pointSize = POINT_SIZE } = each;
  const [index, isLine] = [series.indexOf(each), line || kind === "lines"];
  const look = isLine
    ? [group("spPr", lineOf(color, 2)), group("marker", settings({ symbol: "none" }))]
    : kind === "scatter"
      ? [
          group("spPr", lineOf(null)),
          group(
            "marker",
            settings({ symbol: "circle", size: pointSize }),
            group("spPr", fillOf(color), lineOf(color)),
          ),
        ]
      : [group("spPr", fillOf(color), lineOf(null)), settings({ invertIfNegative: 0 })];
  const [across, up] = kind === "scatter" ? ["xVal", "yVal"] : ["cat", "val"];
  return group("ser", [
    settings({ idx: index, order: index }),
    group("tx", group("v", storedText(name))),
    look,
    x && cellsOf(across, sheet, x, kind !== "scatter"),
    cellsOf(up, sheet, values),
    (isLine || kind === "scatter") && settings({ smooth: 0 }),
  ]);
}

function plotsOf(sheet: Sheet, chart: Chart, percent: (share: number) => string): Content {
  const { kind, series } = chart;
  const plot = (tag: string, before: Attributes, members: Series[], after: Attributes = {}): Content =>
    members.length > 0 &&
    group(tag, [
      settings({ ...before, varyColors: 0 }),
      members.map((each) => seriesOf(sheet, chart, each)),
      settings(after),
      [CATEGORY_AXIS, VALUE_AXIS].map((axId) => settings({ axId })),
    ]);
  if (kind === "scatter") return plot("scatterChart", { scatterStyle: "lineMarker" }, series);
  const gapWidth = percent(50);
  if (kind === "gantt")
    return plot("barChart", { barDir: "bar", grouping: "stacked" }, series, {
      gapWidth,
      overlap: percent(100),
    });
  const lines = series.filter(({ line }) => line || kind === "lines");
  const bars = series.filter((each) => !lines.includes(each));
  return [
    plot("barChart", { barDir: "col", grouping: "clustered" }, bars, { gapWidth }),
    plot("lineChart", { grouping: "standard" }, lines, { marker: 1 }),
  ];
}

function axisOf({ kind, categoryAxis, valueAxis }: Chart, axId: number): XmlElement {
  const [isValues, isGantt] = [axId === VALUE_AXIS, kind === "gantt"];
  const { title, min, max, majorUnit, numberFormat }: Axis = (isValues ? valueAxis : categoryAxis) ?? {};
  const [isUpright, isNumeric] = [isValues !== isGantt, isValues || kind === "scatter"];
  const orientation = isGantt && !isValues ? "maxMin" : "minMax";
  return group(isNumeric ? "valAx" : "catAx", [
    settings({ axId }),
    group("scaling", settings({ orientation, ...(isNumeric && { max, min }) })),
    settings({ delete: 0, axPos: isUpright ? "l" : isGantt ? "t" : "b" }),
    isValues && group("majorGridlines", group("spPr", lineOf(GRIDLINES))),
    title !== undefined && titleOf(title, 9, false, isUpright ? UPRIGHT : 0),
    element("numFmt", { formatCode: numberFormat ?? "General", sourceLinked: numberFormat ? 0 : 1 }),
    // Labels keep to the edge where figures below 0 move the axis into the plot.
    settings({ majorTickMark: "none", minorTickMark: "none", tickLblPos: "low" }),
    group("spPr", lineOf(LINES)),
    textStyle(isNumeric || isGantt ? 0 : ANY_ANGLE),
    settings({ crossAx: isValues ? CATEGORY_AXIS : VALUE_AXIS, crosses: "autoZero" }),
    isNumeric
      ? settings({ crossBetween: kind === "scatter" ? "midCat" : "between", majorUnit })
      : settings({ auto: 0, lblAlgn: "ctr", tickLblSkip: isGantt ? 1 : undefined, noMultiLvlLbl: 1 }),
  ]);
}

function legendOf({ series }: Chart): XmlElement {
  const unlisted = series.map(
    ({ color }, idx) => color === null && group("legendEntry", settings({ idx, delete: 1 })),
  );
  return group("legend", settings({ legendPos: "b" }), unlisted, settings({ overlay: 0 }), textStyle());
}

export function chartXml(file: Package, sheet: Sheet, chart: Chart, countsFrom1904: boolean): XmlElement {
  const percent = (share: number): string => (file.isStrict ? `${share}%` : String(share));
  const axes = [CATEGORY_AXIS, VALUE_AXIS].map((id) => axisOf(chart, id));
  const namespaces = { "xmlns:c": file.uri("drawingml/chart"), "xmlns:a": file.uri("drawingml/main") };
  return element("c:chartSpace", namespaces, [
    settings({ date1904: Number(countsFrom1904), roundedCorners: 0 }),
    group("chart", [
      titleOf(chart.title, 12, true),
      settings({ autoTitleDeleted: 0 }),
      group("plotArea", element("layout"), plotsOf(sheet, chart, percent), axes),
      chart.legend && legendOf(chart),
      // A chart's data may stand in hidden columns.
      settings({ plotVisOnly: 0, dispBlanksAs: "gap" }),
    ]),
    group("spPr", fillOf("#FFFFFF"), lineOf(GRIDLINES)),
  ]);
}
