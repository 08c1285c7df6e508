import { noteConditions } from "../excel/conditions";

noteConditions();

// React and Fluent UI come in a file of their own, so that the functions never wait for them.
const element = document.getElementById("pane")!;

import(/* webpackChunkName: "pane" */ "./mount")
  .then(({ mount }) => mount(element))
  .catch(
    () => (element.textContent = "PPSS could not be loaded. Check the connection, and reload the pane."),
  );
