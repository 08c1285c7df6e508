import { Input, makeStyles, Select, tokens } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactNode } from "react";
import { valueObjectiveOf } from "../../analysis/headline";
import { Appraisals } from "../../analysis/ranking/appraisal";
import { figureName } from "../../analysis/words";
import { session } from "../../excel/session";
import { periodLabel } from "../../model/calendar";
import { counted, figureInWords } from "../../model/words";
import { lastPeriodShown } from "../../report/periods";
import { wordsFor } from "../figures";
import { More, useFirst } from "../parts/More";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { alternativesQuestion } from "../scenarios/Alternatives";
import { projectOf, trial } from "../trial/trial";
import { useShown, type Shown } from "../trial/use-shown";
import { useStore } from "../use-store";
import { ProjectDetails } from "./ProjectDetails";
import { ProjectItem, TIMELINE_WIDTH } from "./ProjectItem";
import { rowsOf } from "./rows";
import { ALL, filtersFor, inOrder, matching, ORDERS, type Filter } from "./views";

/** Only these are drawn at first, which keeps the list quick with thousands. */
const FIRST_SHOWN = 40;

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyleType: "none" },
  head: {
    display: "grid",
    gridTemplateColumns: `1fr ${TIMELINE_WIDTH}`,
    alignItems: "end",
    marginBottom: "-6px",
    color: tokens.colorNeutralForeground3,
    fontSize: "11px",
    lineHeight: "14px",
    "& > div": { textAlign: "right" },
  },
  axis: {
    display: "flex",
    justifyContent: "space-between",
    flexWrap: "wrap",
    columnGap: "6px",
    "& :last-child": { marginLeft: "auto" },
    whiteSpace: "nowrap",
  },
});

/** What the user has asked of the list. It outlasts the plan. */
interface View {
  search: string;
  filter: string;
  order: string;
  /** The ID of the project that is open. */
  open?: string;
}

interface Props {
  shown: Shown;
  view: View;
  change: (changes: Partial<View>) => void;
}

function FilterOptions({ filters }: { filters: readonly Filter[] }): ReactNode {
  return [...new Set(filters.map(({ group }) => group))].map((heading) => {
    const options = filters
      .filter(({ group }) => group === heading)
      .map(({ key, title, count }) => (
        <option key={key} value={key}>
          {title} ({figureInWords(count)})
        </option>
      ));
    return heading === undefined ? (
      options
    ) : (
      <optgroup key={heading} label={heading}>
        {options}
      </optgroup>
    );
  });
}

function List({ shown, view, change }: Props): ReactNode {
  const styles = useStyles();
  const { portfolio, schedule, tried } = shown;
  const { search, order, open } = view;
  const { steering } = useStore(trial);
  const appraisals = useMemo(
    () => new Appraisals(portfolio, schedule ?? { projects: [] }),
    [portfolio, schedule],
  );
  const { last } = useStore(alternativesQuestion);
  const isCurrent = useStore(session).input?.fingerprint === last?.subject.fingerprint && !tried;
  const [before, support] = [
    tried?.before,
    isCurrent && last?.answer.plans.length ? last.answer.support : undefined,
  ];
  const rows = useMemo(
    () => rowsOf(portfolio, appraisals, { plan: schedule, before, support }),
    [portfolio, appraisals, schedule, before, support],
  );
  const filters = useMemo(() => filtersFor(rows, portfolio.presentation?.columns), [rows, portfolio]);
  const filter = filters.find(({ key }) => key === view.filter) ?? filters[0];
  const found = useMemo(() => {
    // A project stays in the list while it is open, though forcing it takes it out of the filter.
    const kept = rows.filter((row) => row.id === open || filter.keeps(row));
    return inOrder(matching(kept, search), order);
  }, [rows, filter, search, order, open]);
  const [first, more] = useFirst(found, FIRST_SHOWN);
  const steers = new Map(steering.map((each) => [projectOf(portfolio, each), each.kind]));
  const objective = valueObjectiveOf(portfolio);
  const values = rows.map(({ value }) => value);
  const inWords = values.some(Boolean) ? wordsFor(portfolio, objective, values) : undefined;
  const periods = {
    first: portfolio.planFrom ?? 1,
    last: schedule ? lastPeriodShown(portfolio, schedule) : 0,
  };
  const timeline = periods.last > periods.first ? periods : undefined;
  // A list of tasks is one project, whose schedule is on the Tasks sheet.
  if (rows.length === 1 && rows[0].records[0].hasTasks) return null;
  return (
    <Section title="Projects" hideTitle>
      <Input
        type="search"
        aria-label="Search the projects"
        placeholder="Search the projects"
        contentBefore={<Search16Regular />}
        value={search}
        onChange={(_, { value }) => change({ search: value })}
      />
      <Row>
        <Select
          size="small"
          aria-label="Show"
          value={filter.key}
          onChange={(_, { value }) => change({ filter: value, open: undefined })}
        >
          <FilterOptions filters={filters} />
        </Select>
        <Select
          size="small"
          aria-label="Order"
          value={order}
          onChange={(_, { value }) => change({ order: value })}
        >
          {Object.keys(ORDERS).map((title) => (
            <option key={title}>{title}</option>
          ))}
        </Select>
      </Row>
      <div className={styles.head}>
        <span aria-live="polite">{counted(found.length, "project")}</span>
        <div aria-hidden>
          {inWords && figureName(objective)}
          {timeline && (
            <span className={styles.axis}>
              <span>{periodLabel(portfolio.calendar, timeline.first)}</span>
              <span>{periodLabel(portfolio.calendar, timeline.last)}</span>
            </span>
          )}
        </div>
      </div>
      <ul className={styles.list} aria-label="Projects">
        {first.map((row) => (
          <ProjectItem
            key={row.id}
            row={row}
            calendar={portfolio.calendar}
            timeline={timeline}
            hasPlan={schedule !== undefined}
            value={inWords?.(row.value)}
            steer={tried && steers.get(row.id)}
            onToggle={() => change({ open: row.id === open ? undefined : row.id })}
          >
            {row.id === open && <ProjectDetails shown={shown} appraisals={appraisals} row={row} />}
          </ProjectItem>
        ))}
      </ul>
      {found.length === 0 && <Note>No project matches.</Note>}
      <More {...more} />
    </Section>
  );
}

export function Projects(): ReactNode {
  const shown = useShown();
  const [view, setView] = useState<View>({ search: "", filter: ALL, order: Object.keys(ORDERS)[0] });
  return shown && <List shown={shown} view={view} change={(changes) => setView({ ...view, ...changes })} />;
}
