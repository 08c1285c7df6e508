// Solves the cases that the server gives, in whichever browser opens it, and posts the results back.
import { resultsOf } from "./engines-results";

void fetch("/cases")
  .then(async (response) => resultsOf(await response.json()))
  .catch((error) => String(error))
  .then((results) => fetch("/results", { method: "POST", body: JSON.stringify(results) }));
