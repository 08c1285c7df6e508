import type { Project, Task } from "../model/portfolio";
import { fold, listed, quoted, wordFor, YES_OR_NO } from "./cells/text";
import { demandColumns, readNeeds, type DemandColumns } from "./demands";
import type { Entry } from "./entry";
import { readFigure } from "./figures";
import { counted, LIMITS } from "./limits";
import { Names } from "./names";
import { outlineOf, tasksAtEnd, type Node, type OutlineRow } from "./outline";
import type { ProjectList } from "./projects";
import type { Row, Table } from "./table";
import { checkExport, idReader, isEmptyLine, ownerReader } from "./task-lists";
import { checkCircles, lagOf, modeOf, readDuration, type Context } from "./work";

interface TaskNode extends Node {
  parent?: TaskNode;
  row: Row;
  /** Absent for a summary row or an inactive task. */
  task?: Task;
}

/** One project's rows. */
interface Network {
  nodes: TaskNode[];
  names: Names<TaskNode>;
}

function addMode(table: Table, row: Row, task: Task, columns: DemandColumns, context: Context): void {
  const [durationEntry, modeEntry] = [table.at(row, "Duration"), table.at(row, "Mode")];
  if (durationEntry.empty)
    durationEntry.warn(
      `Task ${task.id} has no Duration, so it takes 1 period. Type 0 for a milestone.`,
      "no duration",
    );
  const id = modeEntry.read() ?? String(task.modes.length + 1);
  const twin = task.modes.length < 1000 ? task.modes.find((mode) => fold(mode.id) === fold(id)) : undefined;
  if (twin)
    modeEntry.error(
      `Task ${task.id} already has the mode ${quoted(id)}, in ${twin.places!.row!.cell}. Give each of its rows its own Mode.`,
    );
  const duration = readDuration(table, row, context) ?? { value: 1 };
  const cashFlow = readFigure(table, row, "Cash flow", "money", context.estimate);
  task.modes.push(modeOf(table, row, id, duration, readNeeds(table, row, columns, context), cashFlow));
}

/** Links and Split are read from a task's first row, so say so where a later row differs. */
function checkLaterRow(table: Table, row: Row, { id, row: first }: TaskNode): void {
  for (const field of ["Predecessors", "Split"]) {
    const entry = table.at(row, field);
    if (!entry.empty && fold(entry.text) !== fold(table.at(first, field).text))
      entry.warn(
        `${entry.label} is read from the first row of task ${id}, so this cell is not used.`,
        `later ${field}`,
      );
  }
}

function linkTasks(
  table: Table,
  field: string,
  { nodes, names }: Network,
  context: Context,
  budget: { links: number },
): void {
  for (const { parent, size } of [...nodes].reverse()) if (parent) parent.size += size;
  const entryOf = (node: TaskNode): Entry => table.at(node.row, field);
  for (const node of nodes)
    for (const link of names.links(entryOf(node))) {
      const [from, to] = field === "Predecessors" ? [link.item, node] : [node, link.item];
      const lengthOf = (): number =>
        from.task?.modes[0].duration ?? readDuration(table, from.row, context)?.value ?? 0;
      to.links.push({ from, kind: link.kind, lag: lagOf(entryOf(node), link, context.timeline, lengthOf) });
    }
  for (const node of nodes)
    for (const { from, kind, lag } of node.links) {
      if (budget.links < 0) return;
      const [earlier, later] = [
        tasksAtEnd(from, kind[0], "from"),
        tasksAtEnd(node, kind[1], "to"),
      ] as TaskNode[][];
      if ((from.children && kind[0] === "S") || (node.children && kind[1] === "F"))
        entryOf(node).warn(
          `This ${kind} link is with a summary row, so it is put on that row's first or last task. Link the task that is meant.`,
          "summary link",
        );
      if (node.task && !from.children && !(from as TaskNode).task)
        entryOf(node).warn(`Task ${from.id} is not active, so the link to it is left out.`, "inactive link");
      budget.links -= Math.max(earlier.length * later.length, from.size, node.size);
      if (budget.links < 0)
        return entryOf(node).error(
          `There are more than ${counted(LIMITS.links)} links, which is the limit. A link to a summary row counts once for each of its tasks.`,
        );
      for (const { task } of later)
        for (const each of earlier) if (each.task) task?.predecessors.push({ from: each.id, kind, lag });
    }
  const tasks = nodes.flatMap(({ task }) => task ?? []);
  checkCircles(
    tasks,
    ({ predecessors }) => predecessors,
    ({ id }) => entryOf(names.withId(id)!),
  );
}

/** Gives the projects their tasks. Without a Projects table, `list` is filled from the task list itself. */
export function readTasks(table: Table, list: ProjectList, listedElsewhere: boolean, context: Context): void {
  checkExport(table, context);
  const columns = demandColumns(table, context);
  table.rows = table.rows.filter((row) => !isEmptyLine(table, row));
  const outline = outlineOf(table);
  const [ownerOf, idOf] = [ownerReader(table, outline, list, listedElsewhere), idReader(table)];
  const networks = new Map<Project, Network>();
  const nodeOfRow = new Map<OutlineRow | undefined, TaskNode>();

  for (const outlined of outline) {
    const { row, summary, parent } = outlined;
    const project = ownerOf(outlined);
    const id = idOf(outlined);
    if (!project || id === undefined) {
      // Its cells are still checked, so that every problem is heard at once.
      if (!summary)
        addMode(table, row, { id: id ?? "", predecessors: [], split: false, modes: [] }, columns, context);
      continue;
    }
    if (!networks.has(project))
      networks.set(project, { nodes: [], names: new Names(`a task of ${project.id}`) });
    const { nodes, names } = networks.get(project)!;
    const earlier = names.withId(id);
    if (earlier?.task && !summary && table.column("Mode")) {
      checkLaterRow(table, row, earlier);
      addMode(table, row, earlier.task, columns, context);
      continue;
    }
    if (earlier) {
      table
        .at(row, table.key)
        .error(
          `${project.id} already has a task ${quoted(id)}, in ${table.at(earlier.row, table.key).place.cell}. Give each its own ID or, for two ways to do one task, add a Mode column.`,
        );
      continue;
    }
    const node: TaskNode = {
      id,
      row,
      links: [],
      size: 1,
      parent: nodeOfRow.get(parent),
      children: summary ? [] : undefined,
    };
    const name = table.at(row, "Name");
    nodes.push(node);
    names.add(id, node);
    if (!name.empty) names.alias(name.text, node);
    nodeOfRow.set(outlined, node);
    node.parent?.children!.push(node);
    if (summary && table.column("Resource names") && !table.at(row, "Resource names").empty)
      table
        .at(row, "Resource names")
        .warn("Resources on a summary row are not counted. Put them on its tasks.", "summary use");
    if (summary) continue;
    if (wordFor(table.at(row, "Active").text, YES_OR_NO) === "no") {
      table.at(row, "Active").warn(`Task ${id} is not active, so it is left out.`, "inactive");
      continue;
    }
    const split = table.at(row, "Split").choice(YES_OR_NO) === "yes";
    node.task = {
      id,
      ...(!name.empty && name.text !== id && { name: name.text }),
      predecessors: [],
      split,
      modes: [],
    };
    addMode(table, row, node.task, columns, context);
    project.tasks.push(node.task);
    project.hasTasks = true;
  }

  const summaries = outline
    .filter(({ summary }) => summary)
    .map(({ row }) => table.at(row, table.at(row, "Name").empty ? table.key : "Name"));
  summaries[0]?.warn(
    `Summary rows are not tasks, so only the rows under them are planned: ${listed(
      summaries
        .slice(0, 3)
        .map(({ text }) => quoted(text))
        .concat(summaries.length > 3 ? `${summaries.length - 3} more` : []),
    )}.`,
  );
  const budget = { links: LIMITS.links };
  const field =
    table.hasEntries("Predecessors") || !table.hasEntries("Successors") ? "Predecessors" : "Successors";
  if (field === "Predecessors" && table.column("Successors")) table.column("Successors")!.meaning = null;
  for (const network of networks.values()) linkTasks(table, field, network, context, budget);
}
