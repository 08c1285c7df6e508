/** The worked example of paper C: five projects that share six staff over ten periods. */
export function fiveProjects(...settings) {
  return {
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 10],
      ["Benefits by", "start"],
      ["Objective", "NPV, Variation"],
      ...settings,
    ],
    Projects: [
      ["Project", "Duration", "Excludes", "Staff"],
      ["P1", 4, "P4, P5", 3],
      ["P2", 5, "P4", 5],
      ["P3", 3, "P5", 1],
      ["P4", 2, "", 2],
      ["P5", 4, "", 4],
    ],
    Resources: [
      ["Resource", "Capacity"],
      ["Staff", 6],
    ],
    Benefits: [
      ["Project", 1, 2, 3, 4, 5, 6, 7, 8, 9],
      ["P1", 25, 23, 20, 17, 16, 14, 10],
      ["P2", 30, 28, 25, 21, 19, 17],
      ["P3", 20, 19, 17, 15, 14, 12, 10, 9],
      ["P4", 15, 13, 12, 11, 11, 10, 7, 5, 3],
      ["P5", 25, 24, 21, 19, 17, 14, 8],
    ],
  };
}

/** Its whole front, as NPV and Variation. */
export const SEVEN_POINTS = [
  [64, 6],
  [57, 5],
  [45, 4],
  [39, 3],
  [32, 2],
  [20, 1],
  [0, 0],
];
