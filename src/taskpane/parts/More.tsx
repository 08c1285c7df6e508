import { Link } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";

const MORE_SHOWN = 50;

interface Props {
  left: number;
  showMore: () => void;
}

/** The first of a list that may be long, and what `More` needs to show the rest. */
export function useFirst<Item>(items: readonly Item[], first: number): [Item[], Props] {
  const [shown, setShown] = useState(first);
  return [
    items.slice(0, shown),
    { left: items.length - shown, showMore: () => setShown(shown + MORE_SHOWN) },
  ];
}

export function More({ left, showMore }: Props): ReactNode {
  return left > 0 && <Link onClick={showMore}>Show more ({left} left)</Link>;
}
