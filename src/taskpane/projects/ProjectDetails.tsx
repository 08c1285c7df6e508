import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Card } from "../parts/Card";
import { projectInWords } from "../parts/ProjectChanges";
import { CellLink } from "../parts/Remarks";
import { Note } from "../parts/Section";
import { useCanAsk } from "../questions";
import type { ProjectRow } from "./rows";
import { WhyAnswer, whyQuestion } from "./Why";

/** What opens under a project in the list. */
export function ProjectDetails({ row: { project } }: { row: ProjectRow }): ReactNode {
  const ready = useCanAsk();
  const { id, places } = project;
  const place = places?.row ?? places?.status;
  return (
    <Card label={projectInWords(project)}>
      <Note>{place ? <CellLink place={place}>{id}</CellLink> : id}</Note>
      <Button size="small" disabledFocusable={!ready} onClick={() => whyQuestion.ask(id)}>
        Why?
      </Button>
      <WhyAnswer id={id} />
    </Card>
  );
}
