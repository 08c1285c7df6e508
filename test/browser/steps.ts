// What a user does in the pane, for the tests and the tutorial's pictures.

/** Presses a button, and waits until the pane is at rest again. */
export async function press(addIn, name) {
  await addIn.button(name).click();
  await addIn.atRest();
}

/** Opens Advanced on the Plan tab, which holds the algorithm, the seed and how the search went. */
export const advanced = (addIn) => addIn.button("Advanced").click();

export const projectRows = ({ page }) =>
  page.getByRole("list", { name: "Projects", exact: true }).locator("> li > button");

/** Opens a project in the list on the Plan tab. */
export const openProject = (addIn, name) =>
  projectRows(addIn)
    .filter({ hasText: new RegExp(`^${name} `) })
    .click();
