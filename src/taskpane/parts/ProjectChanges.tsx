import { Body1Strong, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { byId, changesBetween } from "../../analysis/changes";
import { choiceBeside, withChoice } from "../../analysis/words";
import { distinctProjects } from "../../model/options";
import type { Schedule, Span } from "../../model/plan";
import type { Calendar, Portfolio, Project } from "../../model/portfolio";
import { capitalised, hasLabels, spanInWords } from "../../report/wording";
import { More, useFirst } from "./More";
import { Note } from "./Section";

const useStyles = makeStyles({
  list: { margin: "2px 0 0", padding: 0, listStyleType: "none", display: "grid", gap: "2px" },
});

export function projectInWords({ id, name }: Pick<Project, "id" | "name">): string {
  return name && name !== id ? `${id} ${name}` : id;
}

/** `2027 to 2028`, or `periods 1 to 2`. */
export function whenInWords(calendar: Calendar, span: Span): string {
  const numbered = !hasLabels(calendar) && span.finish >= span.start;
  return (numbered ? `period${span.finish > span.start ? "s" : ""} ` : "") + spanInWords(calendar, span);
}

function List({ title, lines }: { title: string; lines: [project: string, when: string][] }): ReactNode {
  const styles = useStyles();
  const [shown, more] = useFirst(lines, 4);
  if (lines.length === 0) return null;
  return (
    <div>
      <Body1Strong>
        {title} ({lines.length})
      </Body1Strong>
      <ul className={styles.list} aria-label={title}>
        {shown.map(([project, when]) => (
          <li key={project}>
            {project}
            {when && <Note>{when}</Note>}
          </li>
        ))}
      </ul>
      <More {...more} />
    </div>
  );
}

interface Props {
  portfolio: Portfolio;
  before: Schedule & { npv: number };
  after: Schedule & { npv: number };
}

/** The projects that are added, dropped and moved from one plan to another. */
export function ProjectChanges({
  portfolio: { projects, calendar, horizon },
  before,
  after,
}: Props): ReactNode {
  const { added, dropped, moved, altered = [] } = changesBetween(before, after);
  if (added.length + dropped.length + moved.length + altered.length === 0)
    return <div>No project is added, dropped or moved.</div>;
  const [known, spans] = [byId(distinctProjects(projects)), byId(after.projects)];
  const name = (id: string): string => projectInWords(known.get(id) ?? { id });
  const when = (span: Span): string => whenInWords(calendar, span);
  return (
    <>
      <List
        title="Added"
        lines={added.map((id) => [
          withChoice(name(id), spans.get(id)),
          horizon > 1 ? capitalised(when(spans.get(id)!)) : "",
        ])}
      />
      <List title="Dropped" lines={dropped.map((id) => [name(id), ""])} />
      <List
        title="Moved"
        lines={moved.map(({ id, from, to }) => [name(id), `Now ${when(to)}; was ${when(from)}`])}
      />
      <List
        title="Changed"
        lines={altered.map(({ id, from, to }) => [
          name(id),
          `Now ${choiceBeside(to, from)}; was ${choiceBeside(from, to)}`,
        ])}
      />
    </>
  );
}
