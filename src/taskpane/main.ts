import { noteConditions } from "../excel/conditions";

noteConditions();

// React and Fluent UI come in a file of their own, so that the functions never wait for them.
// assets/start-up.js tells the user of a failure.
import(/* webpackChunkName: "pane" */ "./mount")
  .then(({ mount }) => mount(document.getElementById("pane")!))
  .catch(reportError);
