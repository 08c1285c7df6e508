import { Input, makeStyles, Select, tokens } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactNode } from "react";
import { session } from "../../excel/session";
import { periodLabel } from "../../model/calendar";
import { hasSchedule, type Plan, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { counted, figureInWords } from "../../model/words";
import { lastPeriodShown } from "../../report/periods";
import { More, useFirst } from "../parts/More";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { ProjectDetails } from "./ProjectDetails";
import { ProjectItem, TIMELINE_WIDTH } from "./ProjectItem";
import { filtersFor, inOrder, matching, ORDERS, rowsOf } from "./rows";

/** Only these are drawn at first, which keeps the list quick with thousands. */
const FIRST_SHOWN = 40;

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyleType: "none" },
  head: {
    display: "grid",
    gridTemplateColumns: `1fr ${TIMELINE_WIDTH}`,
    marginBottom: "-6px",
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase100,
  },
  axis: { display: "flex", justifyContent: "space-between", columnGap: "4px", whiteSpace: "nowrap" },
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
  portfolio: Portfolio;
  plan: Plan;
  before?: Schedule;
  view: View;
  change: (changes: Partial<View>) => void;
}

function List({ portfolio, plan, before, view, change }: Props): ReactNode {
  const styles = useStyles();
  const rows = useMemo(() => rowsOf(portfolio, plan, before), [portfolio, plan, before]);
  const filters = useMemo(() => filtersFor(rows), [rows]);
  const filter = filters.has(view.filter) ? view.filter : "All";
  const { search, order, open } = view;
  const found = useMemo(() => {
    // A project stays in the list while it is open, though forcing it takes it out of the filter.
    const kept = rows.filter((row) => row.project.id === open || filters.get(filter)!.keeps(row));
    return inOrder(matching(kept, search), order);
  }, [rows, filters, filter, search, order, open]);
  const [shown, more] = useFirst(found, FIRST_SHOWN);
  const periods = lastPeriodShown(portfolio, plan);
  return (
    <Section title="Projects">
      <Input
        type="search"
        aria-label="Search the projects"
        placeholder="Search"
        contentBefore={<Search16Regular />}
        value={search}
        onChange={(_, { value }) => change({ search: value })}
      />
      <Row>
        <Select
          aria-label="Show"
          value={filter}
          onChange={(_, { value }) => change({ filter: value, open: undefined })}
        >
          {Array.from(filters, ([title, { count }]) => (
            <option key={title} value={title}>
              {title} ({figureInWords(count)})
            </option>
          ))}
        </Select>
        <Select aria-label="Order" value={order} onChange={(_, { value }) => change({ order: value })}>
          {Object.keys(ORDERS).map((title) => (
            <option key={title}>{title}</option>
          ))}
        </Select>
      </Row>
      <div className={styles.head}>
        <span aria-live="polite">
          {counted(found.length, "project")}
          {rows.some(({ npv }) => npv) && ", with NPV"}
        </span>
        {periods > 1 && (
          <span className={styles.axis} aria-hidden>
            <span>{periodLabel(portfolio.calendar, 1)}</span>
            <span>{periodLabel(portfolio.calendar, periods)}</span>
          </span>
        )}
      </div>
      <ul className={styles.list} aria-label="Projects">
        {shown.map((row) => {
          const { id } = row.project;
          const toggle = (): void => change({ open: id === open ? undefined : id });
          return (
            <ProjectItem key={id} portfolio={portfolio} row={row} periods={periods} onToggle={toggle}>
              {id === open && <ProjectDetails row={row} />}
            </ProjectItem>
          );
        })}
      </ul>
      {found.length === 0 && <Note>No project matches.</Note>}
      <More {...more} />
    </Section>
  );
}

export function Projects(): ReactNode {
  const { input, plan } = useStore(session);
  const [view, setView] = useState<View>({ search: "", filter: "All", order: Object.keys(ORDERS)[0] });
  if (!input?.portfolio || !plan || !hasSchedule(plan)) return null;
  const change = (changes: Partial<View>): void => setView({ ...view, ...changes });
  return <List portfolio={input.portfolio} plan={plan} view={view} change={change} />;
}
