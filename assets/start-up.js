// Says why, where the pane would otherwise stay at "Loading PPSS…". It is served as it is, and is written in ES5, as it has
// to run in the browsers that cannot parse the add-in.
(function () {
  var PATIENCE_MS = 30000;

  function say(text) {
    var loading = document.getElementById("loading");
    if (loading) loading.textContent = text;
  }

  /** Lookbehind is the newest thing that the add-in uses. Safari has had it since 16.4. */
  function isTooOld() {
    try {
      return !new RegExp("(?<=a)b").test("ab");
      // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 needs the binding
    } catch (error) {
      return true;
    }
  }

  var reason;
  function blame(text) {
    reason = reason || text;
    say(reason);
  }

  if (isTooOld())
    blame(
      "PPSS cannot run here, as the browser that Excel uses is too old. On a Mac, update Safari to 16.4 or later (macOS 11 or later). " +
        "On Windows, install Microsoft Edge WebView2. Then restart Excel. Or use Excel on the web, in a current browser."
    );

  window.addEventListener(
    "error",
    function (event) {
      var file = event.target.src;
      if (file)
        blame("PPSS could not load " + file.split("?")[0] + ". Check the connection, and reload the pane.");
      else if (event.message) blame("PPSS could not start: " + event.message);
    },
    true
  );
  document.addEventListener("DOMContentLoaded", function () {
    if (reason) say(reason);
  });
  setTimeout(function () {
    blame(
      "PPSS is still waiting for Excel or the network. If this goes on, close the pane and open it again."
    );
  }, PATIENCE_MS);
})();
